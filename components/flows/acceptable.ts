import type { Parameter, Parameters } from '../../core/kernel/verbs/declaration.ts';
import type { Entity } from '../../core/model/entities/entity.ts';
import { hasOwnPriority } from '../../core/model/entities/kinds.ts';
import { isTerminal, nextStatuses } from '../../core/model/entities/statuses.ts';
import { lifecycleOf, statusOf } from '../../core/model/entities/transitions.ts';
import { QUEUED_KINDS } from '../../core/model/graph/order.ts';
import { findTarget, type Target } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import { openShipmentOf } from '../../core/model/records/find-shipment.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { suggestionsFor } from '../../core/setup/completion/candidates.ts';
import { VERBS, type VerbName } from '../../core/verbs.ts';
import type { Choice } from '../store/question.ts';
import { canMove } from './fields.ts';
import { withStatuses } from './pick.ts';
import { canCancel, canPromote } from './promote.ts';
import { canBeShipped } from './shipments.ts';
import { toLand } from './team.ts';
import { droppedChoices } from './triage.ts';

type Given = Readonly<Record<string, unknown>>;
type Test = (name: string, project: Project, given: Given) => boolean;

const onTarget =
  (test: (target: Target) => boolean): Test =>
  (name, project) => {
    const target = findTarget(project, name);
    return target !== undefined && test(target);
  };
const onEntity = (test: (entity: Entity) => boolean): Test =>
  onTarget(({ entity, criterion }) => !criterion && test(entity));
const onShipment =
  (...statuses: string[]): Test =>
  (name, { shipments }) =>
    shipments.some(({ id, status }) => id === name && statuses.includes(status));

const isLive = onEntity((entity) => !isTerminal(entity));
const isQueued = onEntity((entity) => !isTerminal(entity) && QUEUED_KINDS.some((kind) => kind === entity.kind));
const isOpenShipment = onShipment('queued', 'active');
const isUnshipped: Test = (name, project) =>
  onEntity((entity) => canBeShipped([entity]))(name, project, {}) && !openShipmentOf(project, name);
const isMember: Test = (name, project, { id }) => openShipmentOf(project, name)?.id === String(id);

const isNextStatus: Test = (name, project, { id }) => {
  const target = findTarget(project, String(id));
  return !target || nextStatuses(lifecycleOf(target), statusOf(target)).includes(name);
};

/** By verb and parameter, where the verb would refuse some of what the shell offers. */
const TESTS: Partial<Record<VerbName, Record<string, Test>>> = {
  add: { epic: isLive },
  'add ac': { milestone: isLive },
  promote: { id: onTarget((target) => canPromote([target])), status: isNextStatus },
  cancel: { id: onTarget((target) => canCancel([target])) },
  move: { milestone: onEntity((entity) => canMove([entity])), epic: isLive },
  'set-priority': { id: onEntity(({ kind }) => hasOwnPriority(kind)) },
  unarchive: { id: onEntity(({ archived }) => Boolean(archived)) },
  authorize: { id: isLive },
  claim: { id: isQueued },
  'queue move': { id: isQueued, before: isQueued, after: isQueued },
  'stash harvest': { parent: onEntity((entity) => !isTerminal(entity) && ['epic', 'milestone'].includes(entity.kind)) },
  'shipment create': { items: isUnshipped },
  'shipment add': { id: isOpenShipment, items: isUnshipped },
  'shipment remove': { id: isOpenShipment, items: isMember },
  'shipment return': { id: isOpenShipment, item: isMember },
  'shipment claim': { id: onShipment('queued') },
  'shipment ship': { id: onShipment('active') },
  'shipment abandon': { id: isOpenShipment },
};

/** The values to offer for one parameter: only those that the verb would accept. */
export function acceptable(snapshot: Snapshot, name: VerbName, key: string, given: Given): Choice[] {
  const { project, elsewhere } = snapshot;
  if (name === 'stash restore') return droppedChoices(project);
  const parameters: Parameters = VERBS[name].parameters;
  const isHeld: Test = (id) => elsewhere.claims.held.has(id);
  const hasLanding: Test = (id) => toLand(snapshot).some((entity) => entity.id === id);
  const test = name === 'release' ? isHeld : name === 'land' ? hasLanding : TESTS[name]?.[key];
  const offered = suggestionsFor(parameters[key] as Parameter, project, given);
  return withStatuses(project, test ? offered.filter((choice) => test(choice.name, project, given)) : offered);
}
