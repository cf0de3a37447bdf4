import { existsSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { Mapping } from '../../../platform/documents/values.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { Item, ItemLink, State } from '../../item.ts';
import { inNaturalOrder } from '../../natural-order.ts';
import type { Adapter } from '../adapter.ts';
import { exportFile, isFolder } from '../files.ts';
import { jsonRecords } from '../json.ts';
import { textOf } from '../markdown.ts';
import type { Reader } from '../reader.ts';
import { priorityOfLevel, wordsOf } from '../states.ts';
import { type Issue, itemsOf, kindNamed, linksTo, recordsIn, required, stateOf } from './issues.ts';

const MACHINERY = ['message', 'molecule', 'gate', 'event', 'agent', 'rig', 'convoy'];
const LINKS = new Map<string, ItemLink['type']>([
  ['blocks', 'depends_on'],
  ['blocked-by', 'depends_on'],
  ['duplicates', 'duplicate_of'],
  ['supersedes', 'supersedes'],
  ['related', 'related_to'],
  ['relates-to', 'related_to'],
]);
/** Beads closes what is given up too, and only the reason tells. */
const GIVEN_UP = /^(?:duplicate of|wont ?(?:do|fix)|not planned|obsolete|cancell?ed|superseded by)\b|^duplicate$/;

function reasonToSkip({ _type, ephemeral, is_template, status, issue_type }: Mapping): string | undefined {
  if (_type && _type !== 'issue') return `it is a ${textOf(_type)}, not an issue`;
  if (status === 'tombstone') return 'it was deleted';
  if (ephemeral === 'true') return 'it is ephemeral';
  if (is_template === 'true') return 'it is a template';
  const machinery = MACHINERY.find((type) => type === issue_type);
  return machinery && `its type, ${machinery}, is machinery of beads and not work`;
}

function stateOfBead(reader: Reader, id: string, { status, close_reason }: Mapping): State {
  if (status === 'hooked') return 'started';
  const state = status === 'pinned' ? 'open' : stateOf(reader, id, status);
  if (state !== 'done' || !GIVEN_UP.test(wordsOf(textOf(close_reason) ?? ''))) return state;
  reader.remarks.note(id, 'its reason for closing says that it was given up');
  return 'cancelled';
}

/** An edge runs from the issue that waits, or is the child. */
function edgesOf({ remarks }: Reader, id: string, { dependencies }: Mapping): Pick<Issue, 'parent' | 'links'> {
  const edges = recordsIn(dependencies).map(({ type, depends_on_id, dependency_type, id: other }) => ({
    name: textOf(type ?? dependency_type) ?? 'blocks',
    other: textOf(depends_on_id ?? other),
  }));
  const parents = edges.filter(({ name }) => name === 'parent-child');
  const parent = parents.find(({ other }) => id.startsWith(`${other}.`)) ?? parents[0];
  if (parents.length > 1) remarks.note(id, `of its parents, ${parent?.other} was taken, and the others are links`);
  const links = edges.flatMap((edge) => {
    const type = LINKS.get(edge.name);
    return edge === parent ? [] : linksTo(edge.other, type ? { type } : { type: 'related_to', note: edge.name });
  });
  return { parent: parent?.other, links };
}

function readBead(reader: Reader, record: Mapping): Issue | undefined {
  const reason = reasonToSkip(record);
  if (reason) {
    reader.remarks.skip(textOf(record.id ?? record.key) ?? '', reader.name, reason);
    return undefined;
  }
  const { id: writtenId, title, description, design, notes, acceptance_criteria, close_reason, ...others } = record;
  const { comments, dependencies: _, _type, priority, ...fields } = others;
  const id = required(writtenId, 'id');
  return {
    id,
    kind: record.issue_type === 'decision' ? 'decision' : kindNamed(textOf(record.issue_type)),
    title,
    description,
    sections: { Design: design, Notes: notes, Resolution: close_reason },
    criteria: acceptance_criteria,
    comments: recordsIn(comments).map(({ author, created_at, text }) => ({ author, date: created_at, text })),
    state: stateOfBead(reader, id, record),
    ...edgesOf(reader, id, record),
    fields: { ...fields, priority: priorityOfLevel(textOf(priority)) ?? priority, original_priority: priority },
  };
}

/** `bd-a3.1` is a part of `bd-a3`, whether or not an edge says so. */
function withImpliedParents(items: Item[], { remarks }: Reader): Item[] {
  const ids = new Set(items.map(({ id }) => id));
  return items.map((item) => {
    const implied = /^(.+)\.\d+$/.exec(item.id)?.[1];
    if (item.parent || !implied || !ids.has(implied)) return item;
    remarks.note(item.id, 'it names no parent, so the one in its id was taken');
    return { ...item, parent: implied };
  });
}

const locateExport = exportFile((head) => /"issue_type"\s*:\s*"/.test(head));

export const beads: Adapter = {
  locate(path, options) {
    if (!isFolder(path)) return locateExport(path, options);
    const folder = basename(path) === '.beads' ? path : join(path, '.beads');
    const exports = ['issues.jsonl', 'beads.jsonl'].map((name) => join(folder, name));
    return isFolder(folder) ? (exports.find(existsSync) ?? folder) : undefined;
  },
  read(reader) {
    if (isFolder(reader.location)) {
      throw new AiwfError('USER.INPUT.MISSING_FILE', `${reader.name} holds no issues.jsonl`, {
        hint: 'Run `bd export -o .beads/issues.jsonl`, then try again',
      });
    }
    const items = itemsOf(reader, jsonRecords(reader.exportText(), reader.name), (record) => readBead(reader, record));
    // Its ids are hashes, so the file's order means nothing.
    const oldestFirst = inNaturalOrder(items, ({ id, fields }) => `${textOf(fields?.created_at)} ${id}`);
    return { items: withImpliedParents(oldestFirst, reader) };
  },
};
