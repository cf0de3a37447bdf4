import { characterCount, plural } from '../platform/text/words.ts';
import type { Status } from './status.ts';

export const NOTHING = { inFlight: '(no active epics)', planned: '(nothing planned)', other: '(none)' } as const;

export function healthLine({ entities, errors, warnings }: Status['health']): string {
  const advice = errors + warnings > 0 ? ' · run `aiwf check` for details' : '';
  return `${entities} entities · ${errors} errors · ${warnings} warnings${advice}`;
}

export const stashLine = ({ count }: { count: number }): string =>
  `${plural(count, 'idea')} waiting (run \`aiwf stash list\` to see)`;

/** Padded by code point and never cut, as the Go tool's columns are. */
export const padded = (text: string, width: number): string =>
  text + ' '.repeat(Math.max(0, width - characterCount(text)));
