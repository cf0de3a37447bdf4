import type { Trailer } from '../../model/history/commit.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { oneLine } from '../../platform/text/words.ts';
import type { Step } from './change.ts';

const TRAILER_ORDER = [
  ...['verb', 'action', 'entity', 'prior-entity', 'prior-parent', 'actor', 'agent', 'to', 'scope', 'reason', 'force'],
  ...['audit-only', 'tests', 'principal', 'on-behalf-of', 'authorized-by', 'scope-ends'],
];

// A body must not start a line with scissors, where git stops looking for trailers, nor with what reads as one of ours.
const MISLEADING = /^(?=\S+ -{24} >8 -{24}|aiwf-[\w-]+ *:)/gm;

/** A title as subjects show it: in double quotes, with quotes, backslashes and control characters escaped. */
export const quoted = (text: string): string => JSON.stringify(text);

export function commitMessage(step: Step, provenance: readonly Trailer[]): string {
  const own = Object.entries({ verb: step.verb, action: step.action, ...step.trailers });
  const trailers = [...own, ...(step.entities ?? []).map((id) => ['entity', id] as const), ...provenance]
    .sort(([a], [b]) => TRAILER_ORDER.indexOf(a) - TRAILER_ORDER.indexOf(b))
    .flatMap(([key, value]) => (value === undefined ? [] : `aiwf-${key}: ${oneLine(value)}`));
  const paragraphs = [oneLine(step.subject), step.body?.trim().replace(MISLEADING, ' '), trailers.join('\n')];
  const message = `${paragraphs.filter(Boolean).join('\n\n')}\n`;
  if (message.includes('\0')) throw invalid('a commit message cannot hold a NUL character');
  return message;
}
