import { stretches } from '../../platform/documents/sections.ts';
import type { Entity } from '../entities/entity.ts';
import { canonicalId, kindOfId } from '../entities/ids.ts';
import { KIND, withArticle } from '../entities/kinds.ts';
import type { ParsedEntity } from '../entities/parse-entity.ts';
import { isStatus, isTerminal, statusesOf } from '../entities/statuses.ts';
import { criteriaFindings, EMPTY_BODY } from './criteria-rules.ts';
import { errorRule, type Finding, findingOn, warningRule } from './finding.ts';

const UNKNOWN_KEY = warningRule(
  'frontmatter-unknown-key',
  'remove it, or keep it as a field with `aiwf set`: the Go tool cannot load this file',
);
const SHAPE = errorRule(
  'frontmatter-shape',
  'set the key in the front matter; `aiwf schema` lists what each kind needs',
);
const ID_PATH = errorRule('id-path-consistent', 'correct the id or the name; `aiwf reallocate` changes both together');
const STATUS = errorRule('status-valid', 'set a valid one with `aiwf promote <id> <status> --force --reason …`');
const TITLE = warningRule('titles-nonempty', 'give it one with `aiwf retitle`');
const RESOLVER = warningRule(
  'gap-resolved-has-resolver',
  'name it with `aiwf promote <id> addressed --by <id>` or `--by-commit <hash>`',
);
const ARCHIVED_LIVE = errorRule('archived-entity-not-terminal', 'close it, or bring it back with `aiwf unarchive`');
const UNARCHIVED = warningRule('terminal-entity-not-archived', 'run `aiwf archive --apply`');

function* shapeFindings(entity: Entity): Iterable<Finding> {
  const { writtenId, kind } = entity;
  const unset = (key: string): Finding => findingOn(entity, key, SHAPE, `${key} is not set`, { value: key });
  if (!writtenId) yield unset('id');
  else if (kindOfId(writtenId) !== kind) {
    yield findingOn(entity, 'id', SHAPE, `'${writtenId}' is not the id of ${withArticle(kind)}`, { value: writtenId });
  }
  if (!entity.status) yield unset('status');
  if (kind === 'milestone' && !entity.parent) yield unset('parent');
}

function* statusFindings(entity: Entity): Iterable<Finding> {
  const { id, kind, status, archived } = entity;
  if (status && !isStatus(kind, status)) {
    const message = `'${status}' is not a status of ${withArticle(kind)} (${statusesOf(kind).join(', ')})`;
    yield findingOn(entity, 'status', STATUS, message, { value: status });
  }
  if (archived && isStatus(kind, status) && !isTerminal(entity)) {
    yield findingOn(entity, 'status', ARCHIVED_LIVE, `${id} is archived but still ${status}`);
  }
  if (!archived && kind !== 'milestone' && isTerminal(entity)) {
    yield findingOn(entity, 'status', UNARCHIVED, `${id} is ${status} but not archived`);
  }
  if (kind === 'gap' && status === 'addressed' && !entity.addressed_by && !entity.addressed_by_commit) {
    yield findingOn(entity, 'addressed_by', RESOLVER, `${id} is addressed, but does not say by what`);
  }
}

function emptySectionFindings(entity: Entity, visibleBody: string): Finding[] {
  const sections = new Map(stretches(visibleBody, /^##\s+(\S.*)/).map(({ heading, text }) => [heading, text]));
  return KIND[entity.kind].sections
    .filter((name) => sections.get(name) === '')
    .map((name) =>
      findingOn(entity, '', EMPTY_BODY, `the section '${name}' is empty`, { subcode: entity.kind, value: name }),
    );
}

/** An opening with no end takes the rest with it, and is kept: seeking an end for each would take for ever. */
const withoutComments = (body: string): string =>
  body.replace(/<!--[\s\S]*?(-->|$)/g, (comment, end) => (end ? '' : comment));

/** What one file decides by itself. These findings are cached with it. */
export function fileFindings({ entity, body, unknownKeys }: ParsedEntity): Finding[] {
  const { pathId, archived } = entity;
  const findings = unknownKeys.map((key) =>
    findingOn(entity, key, UNKNOWN_KEY, `unknown key '${key}'`, { value: key }),
  );
  if (!archived) findings.push(...shapeFindings(entity));
  if (pathId && canonicalId(pathId) !== entity.id) {
    findings.push(findingOn(entity, 'id', ID_PATH, `the path says ${pathId}, but the id is '${entity.writtenId}'`));
  }
  if (!entity.title.trim()) findings.push(findingOn(entity, 'title', TITLE, 'the title is empty'));
  const visibleBody = archived || isTerminal(entity) ? '' : withoutComments(body);
  return findings.concat(
    [...statusFindings(entity)],
    emptySectionFindings(entity, visibleBody),
    criteriaFindings(entity, body, visibleBody),
  );
}
