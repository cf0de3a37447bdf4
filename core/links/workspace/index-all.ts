import { availableParallelism } from 'node:os';
import type { Context, Progress, Report } from '../../kernel/verbs/declaration.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { plural } from '../../platform/text/words.ts';
import type { IndexCounts } from '../symbols/code-base.ts';
import { openMember } from './checkout.ts';
import { eachMember, type Outcome, type Survey } from './each-member.ts';
import { requireWorkspace } from './store.ts';

export interface Indexed extends IndexCounts {
  symbols: number;
}

/** Each parser may take a few hundred megabytes. */
const MOST_BY_DEFAULT = 4;

function describe(outcome: Outcome<Indexed>): string {
  if ('problem' in outcome) return `✗ ${outcome.name}: ${outcome.problem}`;
  const { name, symbols, files, parsed, skipped } = outcome;
  const counts = `${parsed} parsed${skipped > 0 ? `, ${skipped} skipped` : ''}`;
  return `✓ ${name}: ${plural(symbols, 'symbol')} in ${plural(files, 'file')} (${counts})`;
}

export async function indexWorkspace(
  { onProgress, signal }: Context,
  input: { workspace?: string; rebuild?: boolean; concurrency?: number },
): Promise<Report<Survey<Indexed>>> {
  const { rebuild, concurrency = Math.min(availableParallelism(), MOST_BY_DEFAULT) } = input;
  if (concurrency < 1) throw invalid('--concurrency must be at least 1');
  const { name: workspace, members } = await requireWorkspace(input.workspace);

  const underWay = new Map<string, Progress>();
  const progressOf = (name: string) => (progress: Progress) => {
    underWay.set(name, progress);
    const sum = (key: 'done' | 'total'): number =>
      [...underWay.values()].reduce((all, one) => all + (one[key] ?? 0), 0);
    onProgress?.({ label: [...underWay.keys()].join(', '), done: sum('done'), total: sum('total') });
  };
  const repositories = await eachMember<Indexed>(members, {
    concurrency,
    open: (member) => openMember(member, { rebuild, signal, onProgress: progressOf(member.name) }),
    async work(checkout) {
      const code = await checkout.code();
      return { symbols: (await code.allSymbols()).length, ...code.counts };
    },
    onDone(outcome) {
      underWay.delete(outcome.name);
      onProgress?.({ label: describe(outcome) });
    },
  });
  return { result: { workspace, repositories }, exit: repositories.some((outcome) => 'problem' in outcome) ? 1 : 0 };
}
