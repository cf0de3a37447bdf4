import { invalid } from '../errors/aiwf-error.ts';

/** The part of a list that `--offset` and `--limit` ask for. */
export function page<T>(items: readonly T[], { offset = 0, limit }: { offset?: number; limit?: number }): T[] {
  if (offset < 0 || (limit ?? 0) < 0) throw invalid(`--${offset < 0 ? 'offset' : 'limit'} cannot be negative`);
  return items.slice(offset, limit === undefined ? undefined : offset + limit);
}
