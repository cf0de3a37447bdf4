import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { criterionTitleFrom, titleFrom } from '../../../core/kernel/writes/titles.ts';
import { canonicalId, idsIn, understandId } from '../../../core/model/entities/ids.ts';
import { slugOf } from '../../../core/model/entities/slug.ts';
import { age } from '../../../core/platform/text/age.ts';
import { cellWidth, graphemes, truncate } from '../../../core/platform/text/width.ts';

const segmentsOf = (text) => Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);

test('truncation never exceeds its width nor splits a grapheme', () => {
  const title = fc
    .array(fc.constantFrom('a', ' ', '日', '🚀', '⚠️', '👩‍💻', 'é', 'e\u0301', '🇸🇪', '→'))
    .map((parts) => parts.join(''));
  fc.assert(
    fc.property(title, fc.nat(12), (text, cells) => {
      const cut = truncate(text, cells);
      const kept = segmentsOf(cut.replace(/…$/, ''));
      expect(stringWidth(cut)).toBeLessThanOrEqual(cells);
      expect(kept).toEqual(segmentsOf(text).slice(0, kept.length));
      expect(cut === text).toBe(stringWidth(text) <= cells);
    }),
    { seed: 7, numRuns: 300 },
  );
});

test('the shortcut for plain text measures and splits every character as the libraries do', () => {
  const texts = Array.from({ length: 0x2800 - 32 }, (_, index) => `a${String.fromCodePoint(index + 32)}`);
  expect(texts.filter((text) => cellWidth(text) !== stringWidth(text))).toEqual([]);
  expect(texts.filter((text) => graphemes(text).length !== segmentsOf(text).length)).toEqual([]);
});

test.for([
  [canonicalId, 'E-07', 'E-0007'],
  [canonicalId, 'M-007/AC-01', 'M-0007/AC-01'],
  [canonicalId, 'M-07', 'M-07'],
  [canonicalId, 'G-00007', 'G-00007'],
  [understandId, ' m-7/ac-2', 'M-0007/AC-2'],
  [idsIn, 'See G-001, G-0001, XM-0001, UTF-8 and ADR-0002.', ['G-0001', 'ADR-0002']],
  [(text) => slugOf(text, 'gap'), 'Café über 2: Straße', 'cafe-uber-2-strasse'],
  [(text) => slugOf(text, 'gap'), '日本語', 'gap'],
  [(text) => slugOf(text, 'gap'), '!!!', ''],
  [(text) => titleFrom(text, 24), '## Print receipts. Then more.', 'Print receipts'],
  [(text) => titleFrom(text, 24), 'Print receipts for all of the orders', 'Print receipts for all…'],
  [criterionTitleFrom, 'Uses `x`. See [the docs](u)', 'Uses x; See the docs'],
])('reading a text, case %#', ([read, text, expected]) => {
  expect(read(text)).toEqual(expected);
});

test.for([
  [-1, 'future'],
  [59, 'just now'],
  [3599, '59m ago'],
  [3600, '1h ago'],
  [86_400, '1 day ago'],
  [60 * 86_400, '2 months ago'],
  [365 * 86_400, '1 year ago'],
])('an age of %i seconds reads %s', ([seconds, expected]) => {
  expect(age('2026-01-01T00:00:00Z', Date.UTC(2026, 0) + seconds * 1000)).toBe(expected);
});

test('the short way to a width agrees with the long one for every character', () => {
  const characters = Array.from({ length: 0x2800 - 32 }, (_, index) => String.fromCharCode(index + 32));
  expect(characters.filter((character) => cellWidth(character) !== stringWidth(character))).toEqual([]);
});
