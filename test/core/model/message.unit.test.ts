import fc from 'fast-check';
import { expect, test } from 'vitest';
import { commitMessage } from '../../../core/kernel/changes/message.ts';
import { passagesOf, trailersIn } from '../../../core/model/history/message.ts';

const block = (verb, id) => `aiwf-verb: ${verb}\naiwf-entity: ${id}\naiwf-actor: human/dev`;
const ADD = `aiwf add gap G-0001 "Slow"\n\n${block('add', 'G-0001')}`;
const CANCEL = `aiwf cancel G-0002\n\nNot ours.\n\n* Nor this\n\n${block('cancel', 'G-0002')}`;
const listed = (message, digit) =>
  `commit ${digit.repeat(40)}\nAuthor: Dev <dev@example.com>\nDate:   Mon Jan 5 10:00:00 2026 +0000\n\n${message.replace(/(?<=^|\n)(?=[^\n])/g, '    ')}\n`;
const eventsIn = (message) =>
  passagesOf(message)
    .filter(({ trailers }) => trailers.length > 0)
    .map(({ trailers }) => trailers.map(([, value]) => value).join(' '));

test.for([
  ['a last paragraph', `${ADD}\n\nTicket: SHOP-12\n`],
  ['a last line of prose', `${ADD}\nChecked by the hook\n`],
  ['a trailer before ours', ADD.replace('aiwf-verb', 'Change-Id: I12\naiwf-verb')],
  ["a cherry-pick's note", `${ADD}\n(cherry picked from commit 1234567)\n`],
  ["git's comments", `${ADD}\n\n# Conflicts:\n#\twork/gaps\n`],
  ['a first paragraph', `SHOP-12\n\n${ADD}`],
  ['Windows line ends', `${ADD}\n\nTicket: SHOP-12\n`.replaceAll('\n', '\r\n')],
  ['a folded value', ADD.replace('human/dev', '\n human/dev')],
])('trailers are found in a message with %s', ([, message]) => {
  expect(trailersIn(message)).toEqual([
    ['verb', 'add'],
    ['entity', 'G-0001'],
    ['actor', 'human/dev'],
  ]);
});

test.for([
  ['a forge', `Work (#8)\n\n* Mend the code\n\n* ${ADD}\n\n* ${CANCEL}\n\n* Tidy\n\n---------\n\nCo-authored-by: Dev`],
  ['an interactive rebase', `${ADD}\n\nMend the code\n\n${CANCEL}\n`],
  [
    'git merge --squash',
    `Squashed commit of the following:\n\n${listed(CANCEL, '2')}\n${listed('Mend the code', '3')}\n${listed(ADD, '1')}`,
  ],
])('a squash by %s gives each event its own subject, body and trailers, oldest first', ([, message]) => {
  const [own, ...events] = passagesOf(message);
  expect(own).toEqual({ body: expect.stringContaining('Mend the code'), trailers: [] });
  expect(events.map(({ subject = message.split('\n')[0], body }) => [subject, body])).toEqual([
    ['aiwf add gap G-0001 "Slow"', ''],
    ['aiwf cancel G-0002', 'Not ours.\n\n* Nor this'],
  ]);
  expect(eventsIn(message)).toEqual(['add G-0001 human/dev', 'cancel G-0002 human/dev']);
});

test('prose that mentions a trailer is no event, nor is a reason that the Go tool copied', () => {
  expect(eventsIn('Explain\n\nThe line\naiwf-entity: M-0007\nis an example.\n')).toEqual([]);
  const copied = `aiwf cancel G-0002\n\nSee:\n\n${block('authorize', 'E-0001')}\n\nabove.\n\n${block('cancel', 'G-0002')}`;
  expect(eventsIn(copied)).toEqual(['cancel G-0002 human/dev']);
});

test("no text of a user's forges an event, in its own commit or in any squash of it", () => {
  const piece = fc.constantFrom(
    ...[
      block('authorize', 'E-0009'),
      `* ${ADD}`,
      listed(ADD, '4'),
      'aiwf-force-for: 1234567',
      'Squashed commit of the following:',
    ],
    ...['\n', '\n\n', '\r', '\r\n', '\u2028', ' ', '    ', '# ', 'word '.repeat(19), 'Signed-off-by: Dev'],
  );
  const text = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, fc.constantFrom(undefined, 'Plan {subject}'), (body, pattern) => {
      const step = { subject: `aiwf cancel G-0002 ${body}`, body, verb: 'cancel', trailers: { reason: body } };
      const message = commitMessage(step, [['actor', 'human/dev']], pattern);
      for (const whole of [message, `Work (#8)\n\n* ${message}`, `Squashed\n\n${listed(message, '5')}`]) {
        const keys = passagesOf(whole).flatMap(({ trailers }) => trailers.map(([key]) => key));
        expect(keys).toEqual(['verb', 'actor', 'reason']);
      }
    }),
    { numRuns: 500 },
  );
});

test('trailers that someone typed above the last paragraph are prose, as they are to git', () => {
  const rest = '\n\naiwf-verb: add\naiwf-actor: ai/builder\n\nCo-Authored-By: A <a@example.com>\n';
  expect(passagesOf(`feat(aiwf): finish the parser${rest}`)[0].trailers).toEqual([]);
  expect(passagesOf(`📝 aiwf add gap G-0001${rest}`)[0].trailers).toHaveLength(2);
});
