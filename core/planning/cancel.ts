import type { Plan } from '../kernel/changes/change.ts';
import { setOn } from '../kernel/writes/entity-files.ts';
import { asTyped, severalIds } from '../model/entities/ids.ts';
import { cancelledStatuses, cancelTarget, isStatus, isTerminal, nextStatuses } from '../model/entities/statuses.ts';
import { checkOverride, lifecycleOf, type Override, statusOf } from '../model/entities/transitions.ts';
import { requireTarget, type Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { AiwfError, invalid, refused } from '../platform/errors/aiwf-error.ts';
import { milestonesLeftBy, withMilestones } from './cascade.ts';
import { type Batch, batchOf, together } from './several.ts';
import { transition } from './transition.ts';

interface CancelInput extends Override {
  id: string;
  cascade?: boolean;
}

/** For an epic that ended earlier, `--cascade` gives up the milestones that it left. */
function cancelLeftovers(project: Project, target: Target, input: CancelInput, batch: Batch): Plan {
  const left = input.cascade ? milestonesLeftBy(project, { ...input, target, to: 'cancelled' }, batch) : [];
  if (left.length === 0) return { unchanged: `${target.id} is already ${statusOf(target)}` };
  return cancel(project, { ...input, cascade: false, id: left.map(({ id }) => id).join() });
}

function cancelOne(project: Project, input: CancelInput, batch: Batch): Plan {
  checkOverride(input);
  const target = requireTarget(project, input.id);
  const [kind, from] = [lifecycleOf(target), statusOf(target)];
  const subject = `aiwf cancel ${asTyped(input.id)}`;

  if (input.auditOnly) {
    if (input.cascade) throw invalid('--audit-only changes nothing, so it takes no --cascade');
    if (!cancelledStatuses(kind).includes(from))
      throw refused(`${target.id} is ${from}, so there is no cancellation to record`);
    const metadata = { entity_id: target.id, to: from };
    return { ...transition(target, from, input), subject: `${subject} [audit-only]`, verb: 'cancel', metadata };
  }
  if (isTerminal({ kind, status: from })) return cancelLeftovers(project, target, input, batch);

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
  const change = {
    ...transition(target, to, input),
    subject: `${subject} -> ${to}`,
    verb: 'cancel',
    writes: [batch.edit(target.entity, [setOn(target, 'status', to)])],
    metadata: { entity_id: target.id, from, to },
  };
  return withMilestones(project, change, { ...input, target, to }, batch);
}

export function cancel(project: Project, input: CancelInput): Plan {
  const ids = severalIds(input.id);
  const batch = batchOf(project, ids);
  return together(
    ids.map((id) => cancelOne(project, { ...input, id }, batch)),
    (names) => `aiwf cancel ${names}${input.auditOnly ? ' [audit-only]' : ''}`,
  );
}
