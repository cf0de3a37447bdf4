import type { Change, Plan } from '../kernel/changes/change.ts';
import { setOn } from '../kernel/writes/entity-files.ts';
import { asTyped, severalIds } from '../model/entities/ids.ts';
import { isStatus, type Lifecycle } from '../model/entities/statuses.ts';
import { checkOverride, checkTransition, lifecycleOf, type Override, statusOf } from '../model/entities/transitions.ts';
import { testsTrailer } from '../model/history/test-counts.ts';
import { requireTarget, type Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { settingKeys } from '../platform/documents/front-matter.ts';
import { invalid, missing, refused } from '../platform/errors/aiwf-error.ts';
import { withMilestones } from './cascade.ts';
import {
  hasResolver,
  isStored,
  type ResolverFlags,
  requireResolver,
  resolverFrom,
  successorWrites,
} from './resolvers.ts';
import { type Batch, batchOf, together } from './several.ts';
import { transition } from './transition.ts';

export interface PromoteInput extends Override, ResolverFlags {
  id: string;
  status?: string;
  phase?: string;
  tests?: string;
  cascade?: boolean;
}

interface Promotion {
  target: Target;
  of: Lifecycle;
  from: string;
  to: string;
}

function promotionOf(project: Project, input: PromoteInput): Promotion {
  const { status, phase } = input;
  if (status && phase) throw invalid('give a status or --phase, not both');
  if (input.tests && !phase) throw invalid('--tests goes with --phase');
  checkOverride(input);
  const target = requireTarget(project, input.id);
  if (status) return { target, of: lifecycleOf(target), from: statusOf(target), to: status };
  if (!phase) throw missing(`say which status ${target.id} is to have`, `It is ${statusOf(target)} now`);
  if (!target.criterion) throw invalid('only a criterion has a phase', `Name one, such as ${target.id}/AC-1`);
  return { target, of: 'phase', from: target.criterion.tdd_phase ?? '', to: phase };
}

function describe({ target, of, from, to }: Promotion, input: PromoteInput): Change {
  const common = transition(target, to, input);
  const step = input.auditOnly ? `${to} [audit-only]` : `${from} -> ${to}`;
  // An agent's --force has a refusal of its own, with another exit status.
  const activatesEpic = of === 'epic' && to === 'active' && !input.force;
  return {
    ...common,
    subject: `aiwf promote ${asTyped(input.id)} ${of === 'phase' ? '--phase ' : ''}${step}`,
    verb: 'promote',
    trailers: { ...common.trailers, to, tests: testsTrailer(input.tests) },
    humanOnly: common.humanOnly ?? (activatesEpic ? 'make an epic active' : undefined),
    metadata: { entity_id: target.id, from: input.auditOnly ? undefined : from, to },
  };
}

export function promoteOne(project: Project, input: PromoteInput, batch: Batch): Plan {
  const promotion = promotionOf(project, input);
  const { target, of, from, to } = promotion;
  const { entity } = target;
  const resolver = resolverFrom(target, to, input);
  const change = describe(promotion, input);

  if (input.auditOnly) {
    if (resolver || change.trailers?.tests || input.cascade)
      throw invalid('--audit-only changes nothing, so it takes no resolver, --tests or --cascade');
    if (from === to && isStatus(of, to)) return change;
    throw refused(
      `${target.id} is ${from || 'not set'}, and --audit-only records only a valid state that is already true`,
    );
  }
  const staysPut = from === to && of !== 'phase' && isStatus(of, to);
  if (staysPut && isStored(entity, resolver)) return { unchanged: `${target.id} is already ${to}` };
  if (from === to && of === 'phase') throw refused(`${target.id} is already at phase ${to}`);
  if (!input.force) {
    if (staysPut && hasResolver(entity))
      throw refused(`${target.id} already says what ${to} it`, "Replace that with --force --reason '…'");
    if (!staysPut) checkTransition(target.id, of, from, to);
    requireResolver(target, to, resolver);
  }
  const edits = [setOn(target, of === 'phase' ? 'tdd_phase' : 'status', to), ...settingKeys({ ...resolver })];
  change.writes = [batch.edit(entity, edits), ...successorWrites(project, entity, resolver)];
  return withMilestones(project, change, { ...input, target, to }, batch);
}

export function promote(project: Project, input: PromoteInput): Plan {
  const ids = severalIds(input.id);
  const batch = batchOf(project, ids);
  if (ids.length > 1 && input.supersededBy) throw invalid('--superseded-by goes with a single ADR');
  const step = `${input.phase ? '--phase ' : ''}-> ${input.status ?? input.phase}`;
  return together(
    ids.map((id) => promoteOne(project, { ...input, id }, batch)),
    (names) => `aiwf promote ${names} ${step}${input.auditOnly ? ' [audit-only]' : ''}`,
  );
}
