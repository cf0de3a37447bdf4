import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseFile } from '../../../core/model/project/parse-file.ts';
import { editYaml } from '../../../core/platform/documents/edit-yaml.ts';
import {
  editBody,
  editFrontMatter,
  formatDocument,
  parseDocument,
  settingKeys,
} from '../../../core/platform/documents/front-matter.ts';
import { parsePlainYaml } from '../../../core/platform/documents/plain-yaml.ts';
import { decodeText } from '../../../core/platform/documents/read-text.ts';
import { parseYamlDocument } from '../../../core/platform/documents/yaml-tree.ts';

fc.configureGlobal({ seed: 20_240_601, numRuns: 150 });

describe('an edit in place', () => {
  test.for([
    ['keeps a trailing comment', 'a: 1 # why\nb: 2\n', ['a'], 'x', 'a: x # why\nb: 2\n'],
    ['keeps the quotes', 'a: "1"\n', ['a'], 'x', 'a: "x"\n'],
    ['quotes what would read as something else', 'a: x\n', ['a'], 'null', 'a: "null"\n'],
    ['keeps CRLF in new lines', 'a: 1\r\n', ['b'], ['x'], 'a: 1\r\nb:\r\n  - x\r\n'],
    ['keeps a flow list a flow list', 'a: [x]\n', ['a', 1], 'y, z', 'a: [x, "y, z"]\n'],
    ['keeps the indentation of a list', 'a:\n    - x\nb: 2\n', ['a', 1], 'z', 'a:\n    - x\n    - z\nb: 2\n'],
    ['reaches into a flow mapping', 'a:\n  - {s: open, t: x}\n', ['a', 0, 's'], 'met', 'a:\n  - {s: met, t: x}\n'],
    ['removes a key with its items', 'a:\n  - x\nb: 2\n', ['a'], undefined, 'b: 2\n'],
    ['fills a key that had no value', 'a:\nb: 2\n', ['a'], 'x', 'a: x\nb: 2\n'],
    [
      'starts a file that holds only comments',
      '\uFEFF# Notes\n  # More',
      ['a', 'b'],
      'x',
      '\uFEFF# Notes\n  # More\na:\n  b: x\n',
    ],
  ])('%s', ([, before, path, value, after]) => {
    expect(editYaml(before, [{ path, value }], { file: 'f' })).toBe(after);
  });

  test('a new key takes its place in the given order', () => {
    expect(editYaml('a: 1\nc: 3\n', settingKeys({ b: 'x' }), { file: 'f' }, ['a', 'b', 'c'])).toBe(
      'a: 1\nb: x\nc: 3\n',
    );
  });
});

const tricky = fc.constantFrom(
  'null',
  '007',
  '774090e1',
  '2026-01-01',
  'yes',
  '@me',
  '- x',
  'a: b #c',
  '---',
  ' x ',
  '"',
  '\n---\n',
);
const text = fc.oneof(tricky, fc.string({ unit: 'grapheme' }));
const key = fc.stringMatching(/^[a-m][a-z_]{0,6}$/);
const value = fc.oneof(
  text,
  fc.array(text, { maxLength: 3 }),
  fc.array(fc.record({ id: text }, { noNullPrototype: true }), { maxLength: 2 }),
);
const data = fc.dictionary(key, value, { minKeys: 1, maxKeys: 5, noNullPrototype: true });

describe('for any front matter', () => {
  test('what is written reads back, and writing it again changes no byte', () => {
    fc.assert(
      fc.property(data, text, (keys, body) => {
        const file = formatDocument(keys, body);
        expect(parseDocument(file, 'f')).toEqual({ data: keys, body });
        expect(editBody(editFrontMatter(file, 'f', settingKeys(keys)), 'f', (same) => same)).toBe(file);
      }),
    );
  });

  test('an edit changes only its key', () => {
    fc.assert(
      fc.property(data, value, value, fc.constantFrom('\n', '\r\n'), (keys, before, after, lineEnd) => {
        const withValue = (target) =>
          formatDocument({ ...keys, target, z: 'last' }, 'Body\n').replaceAll('\n', lineEnd);
        const file = withValue(before);
        const edited = editFrontMatter(file, 'f', settingKeys({ target: after }));
        const around = (whole) => [
          whole.slice(0, whole.lastIndexOf('\ntarget:')),
          whole.slice(whole.lastIndexOf('\nz:')),
        ];
        expect(parseDocument(edited, 'f').data.target).toEqual(after);
        expect(around(edited)).toEqual(around(file));
      }),
    );
  });
});

test('the shortcut for plain YAML gives what the real parser gives, or nothing', () => {
  const odd = [
    '',
    ' ',
    'null',
    'Null',
    '~',
    '007',
    "it's",
    "'it''s'",
    '"q"',
    '"\\n"',
    "'",
    'a: b',
    'a:b',
    'a #b',
    'a#b',
    'a:',
    '[a]',
    'a, [b]',
    '- a',
    '-',
    '&a',
    '*a',
    '|',
    '日本 🚀',
    '\ta',
    'a\u00a0',
    '\u2028',
  ];
  const scalar = fc.oneof({ weight: 3, arbitrary: fc.constantFrom('a', 'two words') }, fc.constantFrom(...odd));
  const name = fc.constantFrom('a', 'b', 'c', 'd', 'AC-1', 'null', 'NULL', 'constructor');
  const pair = fc.tuple(name, scalar).map((parts) => parts.join(': '));
  const slip = fc.oneof({ weight: 12, arbitrary: fc.constant('') }, fc.constantFrom(' ', '  ', '- ', '\n', '# '));
  const item = fc.oneof(
    scalar.map((text) => [`- ${text}`]),
    fc.tuple(pair, pair).map(([first, next]) => [`- ${first}`, `  ${next}`]),
  );
  const list = fc.tuple(name, fc.constantFrom('', '  ', '    '), fc.array(item, { maxLength: 2 }));
  const flat = fc.oneof(
    pair.map((line) => [line]),
    list.map(([key, indent, items]) => [`${key}:`, ...items.flat().map((line) => indent + line)]),
  );
  const under = (inner) =>
    fc
      .tuple(name, fc.constantFrom('  ', '  ', '', '- '), fc.array(inner, { minLength: 1, maxLength: 2 }))
      .map(([key, lead, blocks]) => [`${key}:`, ...blocks.flat().map((line, n) => (n && lead ? '  ' : lead) + line)]);
  const block = fc.oneof({ weight: 3, arbitrary: flat }, under(flat), under(fc.oneof(flat, under(flat))));
  let accepted = 0;
  fc.assert(
    fc.property(fc.array(block, { minLength: 1, maxLength: 3 }), fc.infiniteStream(slip), (blocks, slips) => {
      const yaml = blocks
        .flat()
        .map((line) => `${slips.next().value}${line}\n`)
        .join('');
      const plain = parsePlainYaml(yaml);
      if (!plain) return;
      accepted++;
      expect(plain).toEqual(parseYamlDocument(yaml, { file: 'f' }).toJS());
    }),
    { numRuns: Number(process.env.RUNS ?? 5000) },
  );
  expect(accepted).toBeGreaterThan(300);
});

test('no bytes crash the parser of any kind of file', () => {
  const paths = [
    'aiwf.yaml',
    'work/gaps/G-0001.md',
    'work/epics/e/M-0001.md',
    '.aiwf/stash/0A1B2C3D.md',
    '.aiwf/links/a.yaml',
    '.aiwf/fields/G-0001.yaml',
    '.aiwf/shipments/S-0001.md',
  ];
  const pieces = [
    '---\n',
    'id: ',
    'acs:',
    '\n  - ',
    'items: ',
    'from: ',
    'tree:',
    '__proto__: ',
    '&a ',
    '*a',
    '<<: ',
    '? ',
    '!!binary ',
    '[',
    ']',
    '{',
    '}',
    '\n',
    '\t',
    'x',
  ];
  const yamlLike = fc
    .array(fc.constantFrom(...pieces), { size: 'medium' })
    .map((parts) => Buffer.from(`---\n${parts.join('')}\n---\n`));
  fc.assert(
    fc.property(fc.constantFrom(...paths), fc.oneof(fc.uint8Array().map(Buffer.from), yamlLike), (path, bytes) => {
      expect(parseFile(path, () => decodeText(bytes, path)).type).toMatch(
        /^(broken|entity|config|idea|link|fields|shipment)$/,
      );
    }),
    { numRuns: 1500 },
  );
});
