import type { Mapping, Value } from './values.ts';

// Nearly all front matter and fields are one-line texts, in lists and mappings that are indented. Reading just that
// here makes a cold start nearly twice as fast. Anything else, and anything wrong, is left to the real parser.

const LINE = /^( *)(- )?(?:([A-Za-z][\w-]{0,63}):(?: (?=.)|$))?(.*)$/;
const QUOTED = /^'((?:[^']|'')*)'$|^"([^"\\]*)"$/;
const NOT_PLAIN = /^[-?:,[\]{}#&*!|>'"%@` ]|: | #|[: ]$|^(?:~|null)?$/i;
const UNUSUAL_CHARACTER = /[^\n -~\xa0-\u2027\u202a-\ufefe]/;
const DEEPEST = 10;

function textOf(written: string): string | undefined {
  const [, single, double] = QUOTED.exec(written) ?? [];
  return single?.replaceAll("''", "'") ?? double ?? (NOT_PLAIN.test(written) ? undefined : written);
}

function put(mapping: Mapping, key: string, value: Value | undefined): boolean {
  if (value === undefined || /^null$/i.test(key) || Object.hasOwn(mapping, key)) return false;
  mapping[key] = value;
  return true;
}

/** What the real parser would give, or nothing. */
export function parsePlainYaml(text: string): Mapping | undefined {
  if (UNUSUAL_CHARACTER.test(text) || !text.endsWith('\n')) return undefined;
  const data: Mapping = {};
  const open: { indent: number; node: Mapping | Value[] }[] = [{ indent: 0, node: data }];
  /** A key whose value starts on the next line. */
  let waiting: { key: string; holder: Mapping; indent: number } | undefined;

  function accept(line: string): boolean {
    const [, { length: indent } = '', dash, key, written = ''] = LINE.exec(line) ?? [];
    if (waiting) {
      const node = dash ? [] : {};
      if (indent < waiting.indent + (dash ? 0 : 1) || !put(waiting.holder, waiting.key, node)) return false;
      open.push({ indent, node });
      waiting = undefined;
    }
    const depth = open.findLastIndex((each) => each.indent === indent && Array.isArray(each.node) === Boolean(dash));
    const node = open[depth]?.node;
    if (!node || depth > DEEPEST) return false;
    open.length = depth + 1;
    if (!key) {
      const value = textOf(written);
      return Array.isArray(node) && value !== undefined && node.push(value) > 0;
    }
    const holder = Array.isArray(node) ? {} : node;
    if (Array.isArray(node)) {
      node.push(holder);
      open.push({ indent: indent + 2, node: holder });
    }
    if (written) return put(holder, key, textOf(written));
    waiting = { key, holder, indent: indent + (dash ? 2 : 0) };
    return true;
  }

  return text.slice(0, -1).split('\n').every(accept) && !waiting ? data : undefined;
}
