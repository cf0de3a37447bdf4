import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeKeys } from '../../components/text/decode.ts';
import { EDITS, fieldLine } from '../../components/text/field.ts';
import { cut, painted, span, spread, textOf, widthOf } from '../../components/text/line.ts';
import { markdown } from '../../components/text/markdown.ts';
import { wrap } from '../../components/text/wrap.ts';
import { styledCharsFromTokens, styledCharsToString, tokenize } from '../../src/tui/cells.ts';
import { repaint } from '../../src/tui/painter.ts';

const SEEDED = { seed: 1, numRuns: 200 };
const anyText = fc.string({ unit: fc.constantFrom('a', 'word', ' ', '日', '🚀', '⚠️', '👩‍💻', 'é'), maxLength: 30 });
const anyLine = fc.array(
  fc.tuple(anyText, fc.subarray(['bold', 'red'])).map(([text, styles]) => span(text, ...styles)),
  { maxLength: 4 },
);
const anyWidth = fc.integer({ min: 2, max: 40 });

describe('keys', () => {
  test.each([
    ['jj\r', ['j', 'j', 'Enter']],
    ['\x7f\b\x1b[3~', ['Backspace', 'Backspace', 'Delete']],
    ['\x1b[A\x1bOB\x1b[1;5C\x1b[H\x1b[4~\x1b[Z', ['Up', 'Down', 'Ctrl-Right', 'Home', 'End', 'Shift-Tab']],
    ['\x1bd\x1b\x7f\x1b\x1b[D\x1b[1;3C\x1b\x1b', ['Alt-d', 'Alt-Backspace', 'Alt-Left', 'Alt-Right', 'Esc', 'Esc']],
    ['\x1b[<0;12;3M\x1b[<0;12;3m\x1b[<65;1;1M\x1b[<2;1;1M', ['Click', 'WheelDown']],
    ['\x04 🚀\r\n', ['^d', 'Space', '🚀', 'Enter']],
    ['\x1b[I\x1b[15~', []],
    ['a\x1b[200~q\r\x1b[A\x1b[201~b', ['a', 'Paste', 'b']],
  ])('%j is the same keys wherever it is split', (input, names) => {
    const characters = [...input.replace('\r\n', '\r')];
    for (let at = 0; at <= characters.length; at++) {
      const first = decodeKeys(characters.slice(0, at).join(''));
      const second = decodeKeys(first.rest + characters.slice(at).join(''), { final: true });
      expect([...first.keys, ...second.keys].map(({ name }) => name)).toEqual(names);
    }
    expect(decodeKeys(input, { final: true }).keys).toHaveLength(names.length);
  });
});

describe('lines', () => {
  test('cutting and spreading keep to their width', () => {
    fc.assert(
      fc.property(anyLine, anyLine, anyWidth, (left, right, width) => {
        expect(widthOf(cut(left, width))).toBeLessThanOrEqual(width);
        if (widthOf(right) < width) expect(widthOf(spread(left, right, width))).toBe(width);
      }),
      SEEDED,
    );
  });

  test('wrapping keeps to its width and loses nothing but spaces', () => {
    fc.assert(
      fc.property(anyLine, anyWidth, (line, width) => {
        const lines = [...wrap(line, width)].map(textOf);
        expect(lines.join('').replaceAll(' ', '')).toBe(textOf(line).replaceAll(' ', ''));
        for (const each of lines) expect(widthOf([span(each.trim())])).toBeLessThanOrEqual(width);
      }),
      SEEDED,
    );
  });

  test('a line taken apart into cells and put together again is as it was', () => {
    fc.assert(
      fc.property(anyLine.map(painted), (line) => styledCharsToString(styledCharsFromTokens(tokenize(line))) === line),
      SEEDED,
    );
  });
});

describe('markdown', () => {
  test.each([
    ['## Goal\n\nOne *two*\n**three** `four` [five](http://example.com)', ['Goal', 'One two three four', 'five']],
    [
      '- a long item that must wrap\n  1. inner\n- [x] done',
      ['• a long item that', '  must wrap', '  1. inner', '✓ done'],
    ],
    ['```\nif (a)\n\tb\n```\n\n> quoted & <b>', ['▏ if (a)', '▏   b', '', '│ quoted & <b>']],
    ['| a | b |\n|---|---|\n| one | two |', ['a   │ b  ', '────┼────', 'one │ two']],
    ['| a | b |\n|---|---|\n| far too wide | for columns |', ['far too wide', '  b: for columns']],
    [
      '| a | b |\n|---|---|\n| 1 | a text that has to wrap |',
      ['a │ b               ', '──┼─────────────────', '1 │ a text that has ', '  │ to wrap         '],
    ],
    ['```\nconst total = price + tax;\n```', ['▏ const total =', '▏↳price + tax;']],
  ])('%j', (text, lines) => expect([...markdown(text, 20)].map(textOf)).toEqual(lines));

  test('styles emphasis and code', () => {
    const [line] = markdown('*a* **b** `c`', 20);
    expect(line.flatMap(({ styles }) => styles)).toEqual(['italic', 'bold', 'cyan']);
  });

  test.each([['>'.repeat(9000)], ['*a'.repeat(100_000)], ['日'.repeat(200_000)]])('draws odd input %#', (text) => {
    const [line] = markdown(text, 20);
    expect(widthOf(line)).toBe(20);
  });
});

describe('a field', () => {
  test.each([
    ['Backspace', 'one |b'],
    ['Delete', 'one 👩‍💻|'],
    ['Left', 'one |👩‍💻b'],
    ['Right', 'one 👩‍💻b|'],
    ['Home', '|one 👩‍💻b'],
    ['End', 'one 👩‍💻b|'],
    ['^w', 'one |b'],
    ['^u', '|b'],
    ['^k', 'one 👩‍💻|'],
  ])('%s gives %s', (key, expected) => {
    const { before, after } = EDITS.find(({ keys }) => keys.includes(key)).edit({ before: 'one 👩‍💻', after: 'b' });
    expect(`${before}|${after}`).toBe(expected);
  });

  test('keeps its caret in sight', () => {
    expect(textOf(fieldLine({ before: 'a long text to type', after: '' }, 10))).toBe('… to type ');
  });
});

describe('painting', () => {
  test('writes only the rows that changed', () => {
    expect(repaint(['a', 'b'], ['a', 'c'], { coloured: true })).toBe('\x1b[2;1H\x1b[Kc');
  });

  test('without colour, keeps the other styles', () => {
    const written = repaint([], [painted([span('a', 'red', 'bold')])], { coloured: false });
    expect([written.includes('[31m'), written.includes('[1m'), stripVTControlCharacters(written)]).toEqual([
      false,
      true,
      'a',
    ]);
  });
});

test.each([
  ['Alt-b', 'buy |más-shelves now'],
  ['Alt-f', 'buy más-shelves| now'],
  ['Alt-d', 'buy más-| now'],
  ['Alt-Backspace', 'buy |shelves now'],
])('%s edits by words', (key, expected) => {
  const { before, after } = EDITS.find(({ keys }) => keys.includes(key)).edit({
    before: 'buy más-',
    after: 'shelves now',
  });
  expect(`${before}|${after}`).toBe(expected);
});
