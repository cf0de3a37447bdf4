import type { Trailer } from '../../model/history/commit.ts';
import { SUBJECT_MARK } from '../../model/project/config.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { cutAtWord, oneLine } from '../../platform/text/words.ts';
import type { Step } from './change.ts';

const TRAILER_ORDER = [
  ...['verb', 'action', 'entity', 'prior-entity', 'prior-parent', 'actor', 'agent', 'to', 'scope', 'branch'],
  ...[
    'force-for',
    'reason',
    'force',
    'audit-only',
    'tests',
    'principal',
    'on-behalf-of',
    'authorized-by',
    'scope-ends',
  ],
  'plan',
];

// A body must not start a line with scissors, where git stops looking for trailers, nor with what reads as one of ours
// or as an entry in the list that `git merge --squash` writes.
const MISLEADING = /^(?=\S+ -{24} >8 -{24}|aiwf-[\w-]+ *:|commit [0-9a-f]{40})/gm;

/** A title as subjects show it: in double quotes, with quotes, backslashes and control characters escaped. */
export const quoted = (text: string): string => JSON.stringify(text);

/** A team that gives subjects a form has a linter, and commitlint's usual rules allow no line past 100 characters. */
const LINTED_WIDTH = 100;
const LONG_LINE = new RegExp(`(?=.{${LINTED_WIDTH - 1}})(.{1,${LINTED_WIDTH - 3}}\\S|\\S+) (?=\\S)`, 'g');

/** Under the setting `commit.subject`. */
export function subjectLine(subject: string, pattern: string | undefined): string {
  if (!pattern) return subject;
  const [before = '', after = ''] = pattern.split(SUBJECT_MARK);
  const room = Math.max(LINTED_WIDTH - before.length - after.length, 40);
  const isInForm = before !== '' && subject.startsWith(before);
  return isInForm ? subject : before + cutAtWord(oneLine(subject), room) + after;
}

export function commitMessage(step: Step, provenance: readonly Trailer[], pattern?: string): string {
  const fitted = (text: string, lineEnd: string): string => (pattern ? text.replace(LONG_LINE, `$1${lineEnd}`) : text);
  const own = Object.entries({ verb: step.verb, action: step.action, ...step.trailers });
  const trailers = [...own, ...(step.entities ?? []).map((id) => ['entity', id] as const), ...provenance]
    .sort(([a], [b]) => TRAILER_ORDER.indexOf(a) - TRAILER_ORDER.indexOf(b))
    .flatMap(([key, value]) => (value === undefined ? [] : fitted(`aiwf-${key}: ${oneLine(value)}`, '\n ')));
  const paragraphs = [
    oneLine(subjectLine(step.subject, pattern)),
    fitted(step.body?.trim() ?? '', '\n').replace(MISLEADING, ' '),
    trailers.join('\n'),
  ];
  const message = `${paragraphs.filter(Boolean).join('\n\n')}\n`;
  if (message.includes('\0')) throw invalid('a commit message cannot hold a NUL character');
  return message;
}
