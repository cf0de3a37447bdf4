const CODE_BLOCK = /\{(code|noformat)(?::([^{}\n]*))?\}/g;
/** A span is short, which keeps a long line of stray marks from taking quadratic time. */
const span = (mark: string): string =>
  String.raw`(?<![\p{L}\p{N}\\${mark}])[${mark}](?=[^\s${mark}])([^\n${mark}]{1,500}?)(?<=\S)[${mark}](?![\p{L}\p{N}${mark}])`;

/** Each is tried where the text stands, so nothing inside code or an address is taken for emphasis. */
const INLINE: [pattern: string, replacement: (first: string, second: string) => string][] = [
  [String.raw`\{\{([^\n]{1,500}?)\}\}`, (code) => `\`${code}\``],
  [String.raw`\[~(?:accountid:)?([^\]\n]{1,200})\]`, (name) => `@${name}`],
  [
    String.raw`\[([^[\]|\n]{1,500})\|((?:https?|mailto):[^[\]|\s]{1,2000})(?:\|[\w-]+)?\]`,
    (text, address) => `[${text}](${address})`,
  ],
  [String.raw`\[((?:https?|mailto):[^[\]|\s]{1,2000})\]`, (address) => `<${address}>`],
  [String.raw`(https?://[^\s|]+)`, (address) => address],
  [
    String.raw`!([^\s!|][^!|\n]{0,200}\.(?:png|jpe?g|gif|svg|webp))(?:\|[^!\n]{0,200})?!`,
    (file) => `![${file}](<${file}>)`,
  ],
  [String.raw`(\{color(?::[#\w]+)?\})`, () => ''],
  [span('*'), (text) => `**${inline(text)}**`],
  [span(String.raw`\-`), (text) => `~~${inline(text)}~~`],
];
const ANY_INLINE = new RegExp(INLINE.map(([pattern]) => `(?:${pattern})`).join('|'), 'gu');
const WHOLE = INLINE.map(([pattern, replacement]) => ({ pattern: new RegExp(`^${pattern}$`, 'u'), replacement }));

const inline = (text: string): string =>
  text.replace(ANY_INLINE, (found) => {
    const rule = WHOLE.find(({ pattern }) => pattern.test(found));
    const [, first = '', second = ''] = rule?.pattern.exec(found) ?? [];
    return rule?.replacement(first, second) ?? found;
  });

function lineOf(line: string): string {
  const [, level, heading] = /^\s*h([1-6])\.\s+(.*)/.exec(line) ?? [];
  if (level) return `${'#'.repeat(Math.max(Number(level), 2))} ${inline(heading ?? '')}`;
  const [, marks, item] = /^\s*([*#]+|-)\s+(.*)/.exec(line) ?? [];
  if (marks) {
    const indent = marks.slice(0, -1).replaceAll('*', '  ').replaceAll('#', '   ');
    return `${indent}${marks.endsWith('#') ? '1.' : '-'} ${inline(item ?? '')}`;
  }
  if (line.startsWith('||')) {
    const cells = line.split('||').filter((cell) => cell.trim());
    return `\n|${cells.map(inline).join('|')}|\n|${'---|'.repeat(cells.length)}`;
  }
  return inline(line.replace(/^bq\.\s+/, '> ').replace(/^----\s*$/, '\n***'));
}

function proseOf(text: string): string {
  return text
    .replace(/\{panel(?::(?:[^{}\n]*?title=([^|{}\n]*))?[^{}\n]*)?\}/g, (_, title) => (title ? `\n*${title}*\n` : '\n'))
    .split('{quote}')
    .map((part, index) => {
      const lines = (index % 2 === 0 ? part : part.trim()).split('\n').map(lineOf);
      return index % 2 === 0 ? lines.join('\n') : `\n${lines.map((line) => `> ${line}`).join('\n')}\n\n`;
    })
    .join('');
}

/** Jira's wiki markup as markdown. What markdown has no form for stays as it was written. */
export function fromWikiMarkup(text: string): string {
  const parts: string[] = [];
  let start = 0;
  let open: { name: string; language: string } | undefined;
  for (const { 0: tag, 1: name = '', 2: options = '', index } of text.matchAll(CODE_BLOCK)) {
    if (open && tag !== `{${open.name}}`) continue;
    const part = text.slice(start, index);
    const fence = part.includes('```') ? '~~~~' : '```';
    parts.push(open ? `${fence}${open.language}\n${part.replace(/^\n|\n$/g, '')}\n${fence}` : proseOf(part).trim());
    open = open ? undefined : { name, language: /^[\w#+]+(?=\||$)/.exec(options)?.[0] ?? '' };
    start = index + tag.length;
  }
  const rest = text.slice(start);
  return [...parts, open ? rest : proseOf(rest).trim()].filter(Boolean).join('\n\n');
}
