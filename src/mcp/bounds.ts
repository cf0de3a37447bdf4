import type { Envelope } from '../../core/kernel/verbs/envelope.ts';
import { invalid } from '../../core/platform/errors/aiwf-error.ts';

// One rule for every tool, so that a new verb is bounded without knowing it: the large parts of an answer share the room,
// and a list, a text or a large mapping that overflows its share is cut and can be continued.

/** Hosts put a longer answer in a file, or refuse it. */
export const ANSWER_LIMIT = 50_000;
/** A mapping with more keys is a list in all but name. */
const MOST_FIELDS = 60;

type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
type Path = readonly (string | number)[];

export interface Cut {
  /** The way to the part, with dots between its keys. */
  part: string;
  /** Of its items or characters: the first that is given, how many are, and how many there are. */
  from: number;
  shown: number;
  total: number;
  /** To pass as `more`, for what follows. */
  more?: string;
}

const sizeOf = (value: unknown): number => JSON.stringify(value).length;
const isMapping = (value: Json | undefined): value is Record<string, Json> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const tokenOf = (path: Path, from: number): string => `${path.map(encodeURIComponent).join('/')}@${from}`;

function textWithin(text: string, room: number): string {
  const head = text.slice(0, Math.max(room, 2)).replace(/[\ud800-\udbff]$/, '');
  const excess = sizeOf(head) - room;
  return excess <= 0 || head.length <= 2 ? head : textWithin(head.slice(0, -Math.ceil(excess / 6)), room);
}

/** The smaller fields take what they need, and the larger ones share what is left. */
function fieldsWithin(fields: Record<string, Json>, room: number, path: Path, cuts: Cut[]): Json {
  const smallestFirst = Object.entries(fields).sort(([, a], [, b]) => sizeOf(a) - sizeOf(b));
  const kept = { ...fields };
  let left = room - sizeOf(Object.keys(fields));
  for (const [done, [key, value]] of smallestFirst.entries()) {
    kept[key] = within(value, Math.floor(left / (smallestFirst.length - done)), [...path, key], cuts);
    left -= sizeOf(kept[key]);
  }
  return kept;
}

/** Whole entries for as long as they fit, and at least a part of the first. */
function entriesWithin(entries: [string | number, Json][], room: number, path: Path, cuts: Cut[]): typeof entries {
  let left = room;
  const count = entries.findIndex(([key, value]) => {
    left -= sizeOf(value) + (typeof key === 'string' ? sizeOf(key) + 2 : 1);
    return left < 0;
  });
  if (count !== 0) return count < 0 ? entries : entries.slice(0, count);
  return entries.slice(0, 1).map(([key, value]) => [key, within(value, room, [...path, key], cuts)]);
}

function within(value: Json, room: number, path: Path, cuts: Cut[], from = 0): Json {
  if (value === null || typeof value === 'number' || typeof value === 'boolean') return value;
  if (from === 0 && sizeOf(value) <= room) return value;
  const note = (shown: number, total: number): void => {
    const more = from + shown < total ? tokenOf(path, from + shown) : undefined;
    if (more) cuts.push({ part: path.join('.'), from, shown, total, more });
  };
  if (typeof value === 'string') {
    const head = textWithin(value.slice(from), room);
    note(head.length, value.length);
    return head;
  }
  if (isMapping(value) && Object.keys(value).length <= MOST_FIELDS) return fieldsWithin(value, room, path, cuts);
  const entries = isMapping(value) ? Object.entries(value) : [...value.entries()];
  const kept = entriesWithin(entries.slice(from), room, path, cuts);
  note(kept.length, entries.length);
  return isMapping(value) ? Object.fromEntries(kept) : kept.map(([, item]) => item);
}

/** The part that a token names, where it goes on from, and how to put a piece of it back under its own keys. */
function partOf(answer: Json, token: string): { path: Path; value: Json; from: number } {
  const [, way = '', from = ''] = /^((?:%[0-9A-F]{2}|[^%])+)@(\d+)$/.exec(token) ?? [];
  const path = way.split('/').map((key) => new URLSearchParams(`key=${key}`).get('key') ?? '');
  const value = path.reduce<Json | undefined>(
    (outer, key) =>
      outer && typeof outer === 'object' && Object.hasOwn(outer, key)
        ? (outer as Record<string, Json>)[key]
        : undefined,
    answer,
  );
  if (value === undefined)
    throw invalid(`this answer has no part '${token}'`, 'Repeat the same arguments, with a `more` from metadata.cut');
  return { path, value, from: Number(from) };
}

interface Paging {
  /** From an earlier answer to the same call. Only that part is then given. */
  more?: string;
  /** Whether the call can be made again. */
  isRepeatable: boolean;
}

/** The answer as JSON of fewer than `ANSWER_LIMIT` characters. `metadata.cut` says what is missing. */
export function bounded(envelope: Envelope, { more, isRepeatable }: Paging): string {
  const whole = JSON.stringify(envelope);
  if (more === undefined && whole.length < ANSWER_LIMIT) return whole;
  const answer: Record<string, Json> = JSON.parse(whole);
  const { path, value, from } = more === undefined ? { path: [], value: answer, from: 0 } : partOf(answer, more);
  const { tool, version, status } = envelope;

  // The notes on what was cut take room too, and how much is known only afterwards.
  for (let room = ANSWER_LIMIT * 0.9; room > 100; room = Math.floor(room * 0.8)) {
    const cuts: Cut[] = [];
    const piece = path.reduceRight<Json>((inner, key) => ({ [key]: inner }), within(value, room, path, cuts, from));
    const page = { tool, version, status, findings: [], ...(piece as Record<string, Json>) } as Partial<Envelope>;
    const notes = cuts.length > 0 && {
      cut: isRepeatable ? cuts : cuts.map(({ more: _, ...cut }) => cut),
      rest: isRepeatable
        ? 'Narrow the request, or repeat it with the `more` of the part that you want'
        : 'Do not repeat the call for the rest: aiwf_show and aiwf_list read the plan as it now is',
    };
    const text = JSON.stringify({ ...page, metadata: { ...page.metadata, ...notes } });
    if (text.length < ANSWER_LIMIT) return text;
  }
  throw invalid('the answer is too large to give, even in parts', 'Ask for less');
}
