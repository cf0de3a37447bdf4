import { parse } from 'yaml';

// Puts what a case recorded in the form of `fixtures/compat/expected`, free of hashes, folders, dates and wording.

const linesOf = (text) => text.split(/\r?\n/).filter((line) => line.trim());
const shellWord = (word) => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

function scrubberFor({ sandbox, git }) {
  const oldestFirst = linesOf(git('rev-list', '--all', '--reflog', '--date-order', '--reverse'));
  const commitName = (hex) => {
    const number = oldestFirst.findIndex((hash) => hash.startsWith(hex)) + 1;
    return number ? `<commit ${number}${hex.length === 40 ? ', full' : ''}>` : hex;
  };
  const replacements = [
    [sandbox, '<sandbox>'],
    [new Date().toISOString().slice(0, 10), '<today>'],
    [/(?<=\d\d:\d\d:\d\d)\+00:00/g, 'Z'],
    [/\b\d+ (second|minute|hour|day|week|month|year)s? ago\b/g, '<age>'],
    [/\b[0-9a-f]{7,40}\b/g, commitName],
  ];
  return (text) => replacements.reduce((scrubbed, [from, to]) => scrubbed.replaceAll(from, to), text);
}

const withSortedKeys = (_key, value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

function contentOf(path, text) {
  const values = (yaml) => JSON.stringify(parse(yaml, { schema: 'failsafe' }), withSortedKeys);
  const [, frontMatter, body] = /^\uFEFF?---\r?\n((?:.*\r?\n)*?)---\r?(?:\n|$)([\s\S]*)/.exec(text) ?? [];
  try {
    if (/\.ya?ml$/.test(path)) return { values: values(text) };
    return frontMatter === undefined ? {} : { values: values(frontMatter), body: linesOf(body).join('\n') };
  } catch {
    return { values: '<not valid YAML>' };
  }
}

function commitOf(hash, git, scrub) {
  const [subject, trailers] = scrub(git('show', '-s', '--format=%s%x00%(trailers:unfold)', hash)).split('\0');
  const files = linesOf(git('diff-tree', '-r', '--root', '--no-commit-id', '--no-renames', hash)).map((line) => {
    const [, oldBlob, newBlob, change, path] = /^\S+ \S+ (\w+) (\w+) (\w)\t(.*)$/.exec(line);
    const read = (blob) => contentOf(path, scrub(git('cat-file', 'blob', blob)));
    if (change === 'D') return { deleted: path };
    const content = read(newBlob);
    if (change === 'A') return { added: path, ...content };
    const sameBody = 'body' in content && content.body === read(oldBlob).body;
    return { changed: path, ...content, ...(sameBody && { body: '<unchanged>' }) };
  });
  return { subject: subject.trim(), trailers: linesOf(trailers).sort(), files };
}

function outputOf(mode, output, complaints) {
  if (mode !== 'data') {
    const text = output
      .replace(/^( {2}[a-z]+(?:-[a-z]+)+ {2}(?:\[\S+\] {2}|\(\S+\) {2})?).+$/gm, '$1<message>')
      .replace(/^(\| [a-z]+(?:-[a-z]+)+ \| \S* \| \S* \| ).+$/gm, '$1<message> |');
    return { text: text.replace(/[ \t]+$/gm, '') };
  }
  if (output.startsWith('{')) return { json: JSON.parse(output) };
  const codes = (output + complaints).match(/(?<=(?:^|: )error )[a-z-]+(?:\/[a-z_-]+)?(?=: )/gm);
  return { errors: [...new Set(codes)].sort() };
}

export function describeSteps(outcome) {
  const { git, steps } = outcome;
  const scrub = scrubberFor(outcome);
  return steps.map((step) => {
    const [mode, before, after] = [step.mode, step.before, step.after].map((text) => text.trim());
    const words = step.args.split('\0').slice(0, -1).map(shellWord);
    const made = before === after ? [] : linesOf(git('rev-list', '--reverse', before ? `${before}..${after}` : after));
    const [was, is] = [step['dirty-before'], step['dirty-after']].map(linesOf);
    const onlyIn = (lines, others, label) =>
      lines.filter((line) => !others.includes(line)).map((line) => `${label}: ${line}`);
    return {
      run: scrub([...(mode === 'look' ? [] : ['aiwf']), ...words].join(' ')),
      exit: Number(step.status),
      commits: made.map((hash) => commitOf(hash, git, scrub)),
      uncommitted: [...onlyIn(is, was, 'now'), ...onlyIn(was, is, 'no longer')],
      ...outputOf(mode, scrub(step.out), step.err),
    };
  });
}
