import { linesOf } from '../../platform/documents/sections.ts';
import { isMapping, type Mapping, type Value } from '../../platform/documents/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';

/** A record of an export, or why there is none at its place. */
export type Row = { place: string } & (
  | { record: Mapping; problem?: undefined }
  | { record?: undefined; problem: string }
);

/** Well within what a fields file may hold. */
const DEEPEST = 50;

/** JSON in the form that YAML has here: every scalar is a text, with `\n` for its line ends. */
function asValue(json: unknown, depth = 0): Value {
  if (typeof json !== 'object') return String(json).replace(/\r\n?/g, '\n');
  if (json === null) return null;
  if (depth > DEEPEST) throw new RangeError(`it is nested over the limit of ${DEEPEST} levels`);
  if (Array.isArray(json)) return json.map((item) => asValue(item, depth + 1));
  return Object.fromEntries(Object.entries(json).map(([key, item]) => [key, asValue(item, depth + 1)]));
}

export function rowOf(place: string, json: unknown): Row {
  if (!isMapping(json)) return { place, problem: 'it is not a JSON object' };
  try {
    return { place, record: asValue(json) as Mapping };
  } catch (error) {
    return { place, problem: (error as RangeError).message };
  }
}

function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** The lines of a JSON Lines file that are not blank. */
export function* jsonLines(text: string, name: string): Iterable<Row> {
  for (const [index, line] of linesOf(text).entries()) {
    const place = `${name}, line ${index + 1}`;
    if (/^(?:<{7}|={7}|>{7})/.test(line)) yield { place, problem: 'unresolved merge conflict' };
    else if (line.trim()) yield rowOf(place, parseLine(line));
  }
}

function syntaxError(text: string, name: string, offset: number | undefined, problem: string): AiwfError {
  const conflict = text.search(/^<{7}/m);
  const at = conflict >= 0 ? conflict : offset;
  const line = at === undefined ? '' : `, line ${text.slice(0, at).split('\n').length}`;
  const cause = conflict >= 0 ? 'unresolved merge conflict' : `invalid JSON: ${problem}`;
  return new AiwfError('USER.INPUT.UNREADABLE_FILE', `${name}${line}: ${cause}`, {
    hint: 'Mend the file, or export it again',
  });
}

/** The values of a JSON file. One that was fetched page by page has several, one after the other. */
export function* jsonValues(text: string, name: string): Iterable<unknown> {
  for (let start = 0, end = text.length; start < text.length; ) {
    let value: unknown;
    try {
      value = JSON.parse(text.slice(start, end));
    } catch (error) {
      const { message } = error as SyntaxError;
      const [, problem = message, side, position] = /^(.*) (in|after) JSON at position (\d+)/s.exec(message) ?? [];
      const offset = position ? start + Number(position) : undefined;
      if (side !== 'after' || offset === undefined) throw syntaxError(text, name, offset, problem);
      end = offset;
      continue;
    }
    yield value;
    [start, end] = [end, text.length];
  }
}

/** The records of a file that has one to a line, or lists of them, bare or under the key `items` or `issues`. */
export function* jsonRecords(text: string, name: string): Iterable<Row> {
  if (/^\{.*\}[ \t]*$/m.test(text) && !/^\s*\[|^\s*\{\s*"(?:items|issues|total_count)"/.test(text)) {
    yield* jsonLines(text, name);
    return;
  }
  let count = 0;
  for (const value of jsonValues(text, name)) {
    for (const page of [value].flat(2)) {
      const listed = isMapping(page) && !page.title && [page.items, page.issues].find(Array.isArray);
      for (const json of listed || [page]) yield rowOf(`${name}, record ${++count}`, json);
    }
  }
}
