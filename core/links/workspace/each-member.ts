import pLimit from 'p-limit';
import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Checkout, Unavailable } from './checkout.ts';
import type { Member } from './store.ts';

export type Outcome<T> = Member & (T | Unavailable);

export interface Survey<T> {
  workspace: string;
  repositories: Outcome<T>[];
}

interface Visit<T> {
  open(member: Member): Promise<Checkout | Unavailable>;
  work(checkout: Checkout, member: Member): Promise<T>;
  concurrency: number;
  onDone?(outcome: Outcome<T>): void;
}

/** Does the same in every repository. One that is missing or fails gets a `problem`, and stops no other. */
export function eachMember<T>(
  members: readonly Member[],
  { open, work, concurrency, onDone }: Visit<T>,
): Promise<Outcome<T>[]> {
  return pLimit(concurrency).map(members, async (member) => {
    const answer = await open(member)
      .then(async (opened) => ('problem' in opened ? opened : await work(opened, member)))
      .catch((error) => ({ problem: asAiwfError(error).message }));
    const outcome = { ...member, ...answer };
    onDone?.(outcome);
    return outcome;
  });
}
