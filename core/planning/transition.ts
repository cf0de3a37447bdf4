import type { Change } from '../kernel/changes/change.ts';
import { isTerminal } from '../model/entities/statuses.ts';
import type { Override } from '../model/entities/transitions.ts';
import type { Target } from '../model/project/lookup.ts';

/** The parts of a change that follow from the target, its new status and the override flags. */
export function transition(
  target: Target,
  status: string,
  { reason, force, auditOnly }: Override,
): Omit<Change, 'subject'> {
  return {
    body: reason,
    entities: [target.id],
    trailers: { force: force ? reason : undefined, 'audit-only': auditOnly ? reason : undefined },
    closes: !target.criterion && isTerminal({ kind: target.entity.kind, status }) ? [target.id] : undefined,
    humanOnly: auditOnly ? 'use --audit-only' : undefined,
  };
}
