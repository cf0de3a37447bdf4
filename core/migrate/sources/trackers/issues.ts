import { MEGABYTE, tooLarge } from '../../../platform/documents/read-text.ts';
import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import { invalid } from '../../../platform/errors/aiwf-error.ts';
import { cutAtWord, oneLine } from '../../../platform/text/words.ts';
import type { Checkbox, Item, ItemLink, State } from '../../item.ts';
import { takeCriteria } from '../criteria.ts';
import type { Row } from '../json.ts';
import { type Comment, commentsSection, textOf, textsOf, withPlainSpaces } from '../markdown.ts';
import type { Reader } from '../reader.ts';
import { meansBlocked, stateNamed, unknownStatus, wordsOf } from '../states.ts';

/** What every tracker's record comes down to. */
export interface Issue extends Pick<Item, 'id' | 'kind' | 'aliases' | 'scope' | 'parent' | 'links'> {
  /** By default its id. */
  identity?: string;
  title: Value | undefined;
  description: Value | undefined;
  /** More of its text, by heading. */
  sections?: Mapping;
  comments?: Comment[];
  /** Where the source keeps them apart from the description. */
  criteria?: Value;
  state: State;
  /** The project, milestone or tag that it is in, which becomes an epic. */
  group?: { name: string | undefined; sort: string; description?: string };
  fields: Mapping;
}

export function required(value: Value | undefined, what: string): string {
  const text = textOf(value);
  if (!text) throw invalid(`it has no ${what}`);
  return text;
}

/** A key such as `SHOP-12`. A row without one is seldom an issue: a total, or the rest of a cell that lost its quotes. */
export function requireKey(value: Value | undefined): string {
  const key = required(value, 'key');
  if (!/^[\p{L}\p{N}_]+-\d+$/u.test(key))
    throw invalid(`'${cutAtWord(oneLine(key.slice(0, 99)), 40)}' is not a key such as SHOP-12`);
  return key;
}

/** Texts as they are, and anything else as JSON, so that a value of an unexpected shape is not lost. */
const proseOf = (value: Value | undefined): string =>
  [value ?? []]
    .flat()
    .map((part) => (typeof part === 'string' ? part : JSON.stringify(part)))
    .join('\n');

export const recordsIn = (value: Value | undefined): Mapping[] => [value].flat().filter(isMapping);

export const linksTo = (others: Value | undefined, link: Omit<ItemLink, 'other'>): ItemLink[] =>
  textsOf(others).map((other) => ({ ...link, other }));

/** The kind that a tracker's type, or failing that one of its labels, stands for. */
export function kindNamed(...names: (string | undefined)[]): Item['kind'] {
  const words = names.map((name) => wordsOf(name ?? '').replace(/^(?:type|kind) /, ''));
  if (words.includes('epic')) return 'epic';
  return words.includes('bug') || words.includes('defect') ? 'gap' : 'task';
}

/** What a status means. One that means nothing here is open, and noted. */
export function stateOf({ remarks }: Reader, id: string, status: Value | undefined): State {
  const name = textOf(status);
  const state = stateNamed(name);
  if (name && !state) remarks.note(id, unknownStatus(name, 'open'));
  return state === 'superseded' ? 'cancelled' : (state ?? 'open');
}

/** Each bullet is a criterion, or else the whole text is one. Those with no box to tick are met once the work is done. */
function criteriaIn(written: Value | undefined, state: State): Checkbox[] {
  const texts = Array.isArray(written)
    ? textsOf(written)
    : withPlainSpaces(proseOf(written)).split(/^(?:[-*+]|\d+[.)]) +/m);
  return textsOf(texts).map((text) => {
    const [box = '', mark] = /^\[([ xX])\] +/.exec(text) ?? [];
    return { text: text.slice(box.length), checked: mark ? mark !== ' ' : state === 'done' };
  });
}

function itemOf(issue: Issue, path: string): Item {
  const { id, kind, state, fields, sections = {}, comments = [] } = issue;
  const description = withPlainSpaces(proseOf(issue.description));
  const { body, criteria } = kind === 'criterion' ? { body: description, criteria: [] } : takeCriteria(description);
  const more = Object.entries(sections).map(([heading, text]) => text && `## ${heading}\n\n${proseOf(text)}`);
  const status = textOf(fields.status);
  const isHeldBack = state === 'open' && (meansBlocked(status) || wordsOf(status ?? '') === 'deferred');
  return {
    id,
    path,
    identity: issue.identity ?? id,
    scope: issue.scope,
    aliases: issue.aliases,
    kind,
    title: required(issue.title, 'title'),
    body: [body, ...more, commentsSection(comments)].filter(Boolean).join('\n\n'),
    state,
    criteria: [...criteria, ...criteriaIn(issue.criteria, state)],
    parent: issue.parent,
    links: issue.links,
    fields: isHeldBack ? { blocked: status, ...fields } : fields,
  };
}

/**
 * The items of a tracker's records, after an epic for each group. Of records with one id the last counts, as it does
 * where exports overlap. A record's reader gives nothing for one that it skips.
 */
export function itemsOf(reader: Reader, rows: Iterable<Row>, read: (record: Mapping) => Issue | undefined): Item[] {
  const byId = new Map<string, { item: Item; group: Issue['group'] }>();
  reader.eachRecord(rows, (record) => {
    const issue = read(record);
    if (!issue) return;
    const item = itemOf(issue, reader.name);
    if (JSON.stringify(item).length > MEGABYTE) throw tooLarge('it', MEGABYTE);
    if (byId.has(item.id)) reader.remarks.skip(item.id, item.path, 'a later record has the same id');
    byId.set(item.id, { item, group: issue.group });
  });

  const known = new Set([...byId.values()].flatMap(({ item }) => [item.id, ...(item.aliases ?? [])]));
  const groups = new Map<string, Item>();
  const items = [...byId.values()].map(({ item, group }) => {
    if (!group?.name || item.kind === 'epic' || known.has(item.parent ?? '')) return item;
    const { name: title, sort, description: body = '' } = group;
    const [id, { path, scope, parent }] = [`${sort} ${title}`, item];
    groups.set(id, {
      id,
      path,
      identity: id,
      scope,
      kind: 'epic',
      title,
      body: body || `The ${sort} ${title}.`,
      isContainer: true,
    });
    // As a link, a parent that the source lacks is kept as text and noted.
    return { ...item, parent: id, links: [...(item.links ?? []), ...linksTo(parent, { type: 'related_to' })] };
  });
  return [...groups.values(), ...items];
}
