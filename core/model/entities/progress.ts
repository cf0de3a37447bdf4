import type { Criterion } from './entity.ts';

export interface Progress {
  total: number;
  /** All but the cancelled ones. */
  in_scope: number;
  open: number;
  met: number;
  deferred: number;
  cancelled: number;
}

export function progressOf(criteria: readonly Criterion[] | undefined): Progress | undefined {
  if (!criteria) return undefined;
  const count = (status: string): number => criteria.filter((criterion) => criterion.status === status).length;
  const cancelled = count('cancelled');
  const total = criteria.length;
  return {
    total,
    in_scope: total - cancelled,
    open: count('open'),
    met: count('met'),
    deferred: count('deferred'),
    cancelled,
  };
}

export function describeProgress({ met, in_scope, open }: Progress): string {
  if (in_scope === 0) return 'ACs all cancelled';
  return `ACs ${met}/${in_scope} met${open > 0 ? ` (${open} open)` : ''}`;
}
