import { homedir } from 'node:os';
import { describe, expect, test } from 'vitest';
import { mergeDocument } from '../../../../core/team/merging/document/document.ts';

const FIELDS = '.aiwf/fields/G-0001.yaml';
const MILESTONE = 'work/epics/E-0001-till/M-0001-scan.md';

const merge = (path, base, ours, theirs) => mergeDocument(path, { base, ours, theirs }, { cwd: homedir() });
const marked = (ours, theirs) => `<<<<<<< ours\n${ours}=======\n${theirs}>>>>>>> theirs\n`;
const milestone = (keys, body = '') => `---\nid: M-0001\ntitle: Scan\n${keys}---\n${body}`;

/** Each criterion is its title, then its other keys and its text. */
function withCriteria(...criteria) {
  const all = criteria.map((each, index) => [`AC-${index + 1}`, ...[each].flat()]);
  const keys = all.map(([id, title, more = 'status: open']) => `  - id: ${id}\n    title: ${title}\n    ${more}\n`);
  const blocks = all.map(([id, title, , text]) => `\n### ${id} — ${title}\n${text ? `\n${text}\n` : ''}`);
  return milestone(`status: draft\nacs:\n${keys.join('')}`, `\n## Acceptance criteria\n${blocks.join('')}\n## Notes\n`);
}

describe('keys and lists', () => {
  test.each([
    ['keys on neighbouring lines', 'a: x\nb: x\n', 'a: us\nb: x\n', 'a: x\nb: them\n', 'a: us\nb: them\n'],
    ['a file that both created', '', 'a: us\n', 'b: them\n', 'a: us\nb: them\n'],
    ['one key added in two places', 'a: x\nb: x\n', 'c: z\na: x\nb: x\n', 'a: x\nb: x\nc: z\n', 'c: z\na: x\nb: x\n'],
    ['a key removed', 'a: x\nb: x\n', 'b: x\n', 'a: x\nb: them\n', 'b: them\n'],
    ['additions and removals', 'l: [a, b, c]\n', 'l: [b, c, u]\n', 'l: [a, b, t]\n', 'l: [b, u, t]\n'],
    ['a list that both emptied between them', 'k: x\nl: [a, b]\n', 'k: x\nl: [a]\n', 'k: x\nl: [b]\n', 'k: x\n'],
    ['a list removed and added to', 'k: x\nl: [a]\n', 'k: x\n', 'k: x\nl: [a, t]\n', 'k: x\nl:\n  - t\n'],
    ['one id at two widths', 'l: [M-001]\np: E-01\n', 'l: [M-0001]\np: E-0001\n', 'l: []\np: E-02\n', 'p: E-02\n'],
    [
      'keys inside keys',
      'm:\n  a: x\n',
      'm:\n  a: x\n  u: x\n',
      'm:\n  a: x\n  t: x\n',
      'm:\n  a: x\n  u: x\n  t: x\n',
    ],
    ['their comment', 'a: x\nb: x\n', 'a: us\nb: x\n', 'a: x\nb: z # why\n', 'a: us\nb: z # why\n'],
    [
      'comments of both',
      'a: x\nb: x\nc: x\n',
      '# ours\na: x\nb: us\nc: x\n',
      'a: x\nb: x\nc: z # theirs\n',
      '# ours\na: x\nb: us\nc: z # theirs\n',
    ],
    [
      'CRLF and a byte-order mark',
      '\uFEFFa: x\r\n',
      '\uFEFFa: x\r\nu: x\r\n',
      '\uFEFFa: x\r\nt: x\r\n',
      '\uFEFFa: x\r\nu: x\r\nt: x\r\n',
    ],
  ])('%s', async (_, base, ours, theirs, text) => {
    expect(await merge(FIELDS, base, ours, theirs)).toEqual({ text, conflicts: [] });
  });

  test('only the value in dispute is marked', async () => {
    expect(await merge(FIELDS, 'a: x\nb: x\nc: x\n', 'a: us\nb: us\nc: x\n', 'a: x\nb: them\nc: them\n')).toEqual({
      text: `a: us\n${marked('b: us\n', 'b: them\n')}c: them\n`,
      conflicts: ['b'],
    });
  });

  test.each([
    ['added in two places, which git would take', 'a: x\nb: x\n', 'c: us\na: x\nb: x\n', 'a: x\nb: x\nc: them\n'],
    ['removed and changed', 'a: x\nc: x\n', 'a: x\n', 'a: x\nc: them\n'],
    ['made a text and a list', '', 'c: us\n', 'c: [them]\n'],
    ['given two comments', 'c: x\n', 'c: x # us\n', 'c: x # them\n'],
    ['in a file that does not parse', 'c: [x\n', 'c: [us\n', 'c: [them\n'],
  ])('a key %s is a conflict', async (_, base, ours, theirs) => {
    const { text, conflicts } = await merge(FIELDS, base, ours, theirs);
    expect([conflicts.length, text]).toEqual([1, expect.stringMatching(/^<<<<<<< ours[\s\S]*them[\s\S]*^>>>>>>> /m)]);
  });
});

describe('statuses', () => {
  const status = (name) => milestone(`status: ${name}\n`);
  const shipment = (name) => `---\nid: S-0001\nstatus: ${name}\n---\n`;
  const phase = (name) => withCriteria(['Beeps', `status: open\n    tdd_phase: ${name}`]);

  test.each([
    [MILESTONE, status, 'draft', 'in_progress', 'done'],
    [MILESTONE, status, 'draft', 'in_progress', 'cancelled'],
    [MILESTONE, phase, 'red', 'green', 'done'],
    ['.aiwf/shipments/S-0001-first.md', shipment, 'queued', 'active', 'shipped'],
  ])('the further one holds: %#', async (path, file, base, near, far) => {
    const expected = { text: file(far), conflicts: [] };
    expect(await merge(path, file(base), file(near), file(far))).toEqual(expected);
    expect(await merge(path, file(base), file(far), file(near))).toEqual(expected);
  });

  test.each([
    ['in_progress', 'done', 'cancelled'],
    ['in_progress', 'draft', 'done'],
  ])('from %s, %s against %s is a conflict', async (base, ours, theirs) => {
    expect(await merge(MILESTONE, status(base), status(ours), status(theirs))).toEqual({
      text: milestone(marked(`status: ${ours}\n`, `status: ${theirs}\n`)),
      conflicts: ['status'],
    });
  });
});

describe('criteria', () => {
  const met = (title) => [title, 'status: met'];
  const described = (title, text) => [title, undefined, text];

  test.each([
    [
      'the incoming ones take the next ids, in their text too',
      ['A'],
      ['A', described('U', 'Ours.')],
      ['A', 'T', described('V', 'After AC-2, and unlike M-0009/AC-2.')],
      ['A', described('U', 'Ours.'), 'T', described('V', 'After AC-3, and unlike M-0009/AC-2.')],
    ],
    ['one that both added is one', ['A'], ['A', 'B'], ['A', met('B')], ['A', met('B')]],
    ['a later commit of a rebase finds its own', ['A', 'T'], ['A', 'U', 'T'], ['A', met('T')], ['A', 'U', met('T')]],
    ['one retitled and met', ['A'], ['B'], [met('A')], [met('B')]],
    [
      'text under the last, and a new one',
      ['A'],
      [described('A', 'Ours.')],
      ['A', 'T'],
      [described('A', 'Ours.'), 'T'],
    ],
  ])('%s', async (_, ...lists) => {
    const [base, ours, theirs, text] = lists.map((criteria) => withCriteria(...criteria));
    expect(await merge(MILESTONE, base, ours, theirs)).toEqual({ text, conflicts: [] });
  });

  test('the same lines of a body are a conflict, beside criteria that merge', async () => {
    const [base, ours, theirs] = [[['A', 'Old']], [['A', 'Us'], ['U']], [['A', 'Them'], ['T']]].map((criteria) =>
      withCriteria(...criteria.map(([title, text]) => described(title, text))),
    );
    expect(await merge(MILESTONE, base, ours, theirs)).toEqual({
      text: withCriteria(described('A', marked('Us\n', 'Them\n').trimEnd()), 'U', 'T'),
      conflicts: ['the same lines'],
    });
  });
});
