import type { Change, Plan } from '../kernel/changes/change.ts';
import { editEntity, setOn } from '../kernel/writes/entity-files.ts';
import type { Entity } from '../model/entities/entity.ts';
import { asTyped } from '../model/entities/ids.ts';
import { isStatus, isTerminal, type Lifecycle } from '../model/entities/statuses.ts';
import { checkOverride, checkTransition, lifecycleOf, type Override, statusOf } from '../model/entities/transitions.ts';
import { obstaclesToClosing } from '../model/graph/obstacles.ts';
import { testsTrailer } from '../model/history/test-counts.ts';
import { requireTarget, type Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import type { YamlEdit } from '../platform/documents/edit-yaml.ts';
import { settingKeys } from '../platform/documents/front-matter.ts';
import { invalid, missing, refused } from '../platform/errors/aiwf-error.ts';
import { itemised, listed } from '../platform/text/words.ts';
import {
  hasResolver,
  isStored,
  type Resolver,
  type ResolverFlags,
  requireResolver,
  resolverFrom,
  successorWrites,
} from './resolvers.ts';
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

/** The milestones that an epic takes along when it becomes done. Without `--cascade` there must be none. */
function milestonesToClose(
  project: Project,
  { target, of, to }: Promotion,
  { cascade, force }: PromoteInput,
): Entity[] {
  if (of !== 'epic' || to !== 'done') {
    if (cascade) throw invalid('--cascade is only for an epic that becomes done');
    return [];
  }
  const live = project.milestonesOf(target.entity).filter((milestone) => !isTerminal(milestone));
  if (live.length === 0 || (force && !cascade)) return [];
  if (!cascade) {
    const names = live.map(({ id, status }) => `${id} (${status})`).join(', ');
    throw refused(
      `${target.id} still has milestones that are not finished: ${names}`,
      'Finish, cancel or move them first, or close them too with --cascade',
    );
  }
  const obstacles = obstaclesToClosing(project, live);
  if (obstacles.length === 0) return live;
  throw refused(
    `${target.id} has milestones that cannot be closed:${itemised(obstacles)}`,
    'Settle that, or cancel or move those milestones',
  );
}

export const statusEdits = (target: Target, status: string, resolver?: Resolver): YamlEdit[] => [
  setOn(target, 'status', status),
  ...settingKeys({ ...resolver }),
];

function cascading(project: Project, change: Change, milestones: readonly Entity[]): Change {
  const ids = milestones.map(({ id }) => id);
  const writes = milestones.map((milestone) => editEntity(project, milestone, settingKeys({ status: 'done' })));
  return {
    ...change,
    subject: `${change.subject}, with ${listed(ids)}`,
    entities: [...(change.entities ?? []), ...ids],
    closes: [...(change.closes ?? []), ...ids],
    writes: [...(change.writes ?? []), ...writes],
    metadata: { ...change.metadata, cascaded: ids },
  };
}

export function promote(project: Project, input: PromoteInput): Plan {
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
  const milestones = milestonesToClose(project, promotion, input);
  const edits = of === 'phase' ? [setOn(target, 'tdd_phase', to)] : statusEdits(target, to, resolver);
  change.writes = [editEntity(project, entity, edits), ...successorWrites(project, entity, resolver)];
  return milestones.length > 0 ? cascading(project, change, milestones) : change;
}
