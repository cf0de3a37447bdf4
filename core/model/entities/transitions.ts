import { AiwfError, invalid, missing } from '../../platform/errors/aiwf-error.ts';
import type { Target } from '../project/lookup.ts';
import { isStatus, type Lifecycle, nextStatuses, statusesOf } from './statuses.ts';

export interface Override {
  reason?: string;
  force?: boolean;
  auditOnly?: boolean;
}

export const lifecycleOf = ({ entity, criterion }: Target): Lifecycle => (criterion ? 'criterion' : entity.kind);
export const statusOf = ({ entity, criterion }: Target): string => (criterion ?? entity).status;

export function checkOverride({ reason, force, auditOnly }: Override): void {
  if (force && auditOnly)
    throw invalid('--force makes a change and --audit-only records one, so they exclude each other');
  if ((force || auditOnly) && !reason?.trim())
    throw missing(`--${force ? 'force' : 'audit-only'} needs a reason`, "Add --reason '…'");
}

export function checkTransition(id: string, of: Lifecycle, from: string, to: string): void {
  const legal = nextStatuses(of, from);
  if (legal.includes(to)) return;
  const noun = of === 'phase' ? 'phase' : 'status';
  const message = isStatus(of, to)
    ? `${id} cannot go from ${from || `no ${noun}`} to ${to}`
    : `'${to}' is not a ${noun} that ${id} can have`;
  throw new AiwfError('USER.PLAN.ILLEGAL_TRANSITION', message, {
    details: { id, from, to, legal },
    nearest: isStatus(of, to) ? undefined : { given: to, among: statusesOf(of) },
    hint: isStatus(of, to) ? "A human can skip this rule with --force --reason '…'" : undefined,
  });
}
