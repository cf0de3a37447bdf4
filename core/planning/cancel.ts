import type { Plan } from '../kernel/changes/change.ts';
import { editEntity, setOn } from '../kernel/writes/entity-files.ts';
import { asTyped } from '../model/entities/ids.ts';
import { cancelledStatuses, cancelTarget, isStatus, isTerminal, nextStatuses } from '../model/entities/statuses.ts';
import { checkOverride, lifecycleOf, type Override, statusOf } from '../model/entities/transitions.ts';
import { requireTarget } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { AiwfError, refused } from '../platform/errors/aiwf-error.ts';
import { transition } from './transition.ts';

export function cancel(project: Project, input: Override & { id: string }): Plan {
  checkOverride(input);
  const target = requireTarget(project, input.id);
  const [kind, from] = [lifecycleOf(target), statusOf(target)];
  const subject = `aiwf cancel ${asTyped(input.id)}`;

  if (input.auditOnly) {
    if (!cancelledStatuses(kind).includes(from))
      throw refused(`${target.id} is ${from}, so there is no cancellation to record`);
    const metadata = { entity_id: target.id, to: from };
    return { ...transition(target, from, input), subject: `${subject} [audit-only]`, verb: 'cancel', metadata };
  }
  if (isTerminal({ kind, status: from })) return { unchanged: `${target.id} is already ${from}` };

  const to = isStatus(kind, from) || !input.force ? cancelTarget(kind, from) : cancelledStatuses(kind).at(-1);
  if (!to) {
    throw new AiwfError(
      'USER.PLAN.ILLEGAL_TRANSITION',
      `${target.id} is ${from || 'without a status'}, from which it cannot be cancelled`,
      {
        details: { id: target.id, from, legal: nextStatuses(kind, from) },
        hint: isStatus(kind, from) ? undefined : "That is not a valid status; cancel it with --force --reason '…'",
      },
    );
  }
  return {
    ...transition(target, to, input),
    subject: `${subject} -> ${to}`,
    verb: 'cancel',
    writes: [editEntity(project, target.entity, [setOn(target, 'status', to)])],
    metadata: { entity_id: target.id, from, to },
  };
}
