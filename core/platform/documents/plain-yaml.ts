import type { Mapping, Value } from './values.ts';

// Nearly all front matter is keys with one-line texts, lists of those, and lists of such mappings. Reading just that
// here makes a cold start nearly twice as fast. Anything else, and anything wrong, is left to the real parser.

const LINE = /^( *)(- )?(?:([a-z][a-z_]{0,63}):(?: (?=.)|$))?(.*)$/;
const QUOTED = /^'((?:[^']|'')*)'$|^"([^"\\]*)"$/;
const NOT_PLAIN = /^[-?:,[\]{}#&*!|>'"%@` ]|: | #|[: ]$|^(?:~|null)?$/i;
const UNUSUAL_CHARACTER = /[^\n -~\xa0-\u2027\u202a-\ufefe]/;

function textOf(written: string): string | undefined {
  const [, single, double] = QUOTED.exec(written) ?? [];
  return single?.replaceAll("''", "'") ?? double ?? (NOT_PLAIN.test(written) ? undefined : written);
}

function put(mapping: Mapping, key: string, value: Value | undefined): boolean {
  if (value === undefined || key === 'null' || Object.hasOwn(mapping, key)) return false;
  mapping[key] = value;
  return true;
}

/** What the real parser would give, or nothing. */
export function parsePlainYaml(text: string): Mapping | undefined {
  if (UNUSUAL_CHARACTER.test(text) || !text.endsWith('\n')) return undefined;
  const data: Mapping = {};
  let list: { items: Value[]; indent?: number; open?: Mapping } | undefined;

  function accept(line: string): boolean {
    const [, { length: indent } = '', dash, key, written = ''] = LINE.exec(line) ?? [];
    if (!dash && indent === 0) {
      if (!key || list?.items.length === 0) return false;
      list = written ? undefined : { items: [] };
      return put(data, key, list?.items ?? textOf(written));
    }
    const value = textOf(written);
    if (!list || value === undefined) return false;
    list.indent ??= indent;
    if (dash) {
      list.open = key ? {} : undefined;
      list.items.push(list.open ?? value);
    }
    if (indent !== list.indent + (dash ? 0 : 2)) return false;
    return key && list.open ? put(list.open, key, value) : Boolean(dash);
  }

  return text.slice(0, -1).split('\n').every(accept) && list?.items.length !== 0 ? data : undefined;
}
