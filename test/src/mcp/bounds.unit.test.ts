import { expect, test } from 'vitest';
import { envelopeOf } from '../../../core/kernel/verbs/envelope.ts';
import { ANSWER_LIMIT, bounded } from '../../../src/mcp/bounds.ts';

const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const long = (seed) => `${seed}\u0001"🚢`.repeat(12_000);
const at = (value, keys) => keys.reduce((outer, key) => outer[key], value);

/** What a client has once it has followed every `more`. */
function reassembled(envelope, more = undefined) {
  const text = bounded(envelope, { more, isRepeatable: true });
  expect(text.length).toBeLessThan(ANSWER_LIMIT);
  const page = JSON.parse(text);
  const from = Number(more?.split('@')[1] ?? 0);
  const depth = more?.split('/').length ?? 0;
  for (const cut of page.metadata.cut ?? []) {
    const keys = cut.more.split('@')[0].split('/').map(decodeURIComponent);
    const rest = at(reassembled(envelope, cut.more), keys);
    // In a page of a list, the items count from the page's start.
    const isInPage = keys.length > depth && Array.isArray(at(page, keys.slice(0, depth)));
    const here = isInPage ? keys.with(depth, keys[depth] - from) : keys;
    const head = at(page, here);
    at(page, here.slice(0, -1))[here.at(-1)] = head.concat?.(rest) ?? { ...head, ...rest };
  }
  return page;
}

test.for([
  ['a list', many(9000, (n) => ({ id: n }))],
  ['a text', long('a')],
  ['several large fields', { title: 'Small', 'a/b.c@d +é': long('b'), rows: many(9000, (n) => `row ${n}`) }],
  ['a list of items that are each too large', [{ id: 1, body: long('c') }, { id: 2 }, { id: 3, body: long('d') }]],
  ['a mapping with many keys', Object.fromEntries(many(9000, (n) => [`key ${n}`, n]))],
])('%s is given in parts that make up the whole', ([, result]) => {
  expect(reassembled(envelopeOf({ result })).result).toEqual(result);
});

test('the answer to a change says what was cut, and does not invite a repeat', () => {
  const { result, metadata } = JSON.parse(
    bounded(envelopeOf({ result: { id: 'G-0001', text: long('a') } }), { isRepeatable: false }),
  );
  expect([result.id, metadata.cut]).toEqual([
    'G-0001',
    [{ part: 'result.text', from: 0, shown: result.text.length, total: 60_000 }],
  ]);
});
