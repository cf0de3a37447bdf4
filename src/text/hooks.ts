import type { HooksStatus, Outbox } from '../../core/automation/hooks/status.ts';
import type { Trusted } from '../../core/automation/hooks/trust.ts';
import { HOOKS_FILE } from '../../core/model/project/layout.ts';
import { listed, plural } from '../../core/platform/text/words.ts';
import { block } from './backlog/blocks.ts';
import { findingLine } from './findings.ts';
import { type Line, lines } from './style.ts';
import type { Renderer, View } from './view.ts';

function outboxLines({ waiting, targets }: Outbox, { style }: View): Line {
  return [
    waiting === 0 && 'Nothing waits.',
    targets.map(({ target, waiting: count, since, failure }) => [
      style.bold(target) + (since ? `: ${plural(count, 'event')} waiting since ${since}` : ''),
      failure &&
        style.yellow(`  ${plural(failure.attempts, 'failure')}, the last at ${failure.time}: ${failure.reason}`),
      failure?.output?.split('\n').map((line) => `    ${line}`),
    ]),
  ];
}

export const hooksText: Renderer<HooksStatus> = ({ result, findings = [] }, view) => {
  const { trusted, entries } = result;
  const rows = (list: string): string[][] =>
    entries
      .filter(({ when }) => when === list)
      .map(({ on, to, kind, target }) => [
        Object.entries({ on, to, kind })
          .flatMap(([key, names]) => (names ? `${key} ${names.join(', ')}` : []))
          .join('; ') || 'always',
        target,
      ]);
  const standing = trusted ? 'is trusted.' : 'is not trusted as it stands: see `aiwf trust`.';
  return lines(
    trusted === undefined ? `There is no ${HOOKS_FILE}.` : `${HOOKS_FILE} ${standing}`,
    findings.map(findingLine),
    block(view, 'Gates', rows('before'), 1),
    block(view, 'After', rows('after'), 1),
    '',
    outboxLines(result, view),
  );
};

export const deliveredText: Renderer<Outbox & { delivered: number }> = ({ result }, view) =>
  lines(`Delivered ${plural(result.delivered, 'event')}.`, outboxLines(result, view));

export const discardedText: Renderer<{ discarded: number }> = ({ result }) =>
  lines(`Discarded ${plural(result.discarded, 'event')}.`);

export const trustedText: Renderer<Trusted> = ({ result: { trusted, files } }) =>
  lines(trusted ? `Trusted in this clone: ${listed(files)}` : 'No hooks are trusted in this clone.');
