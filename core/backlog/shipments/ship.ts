import { afterMoves, type Plan, type Write } from '../../kernel/changes/change.ts';
import { editEntity } from '../../kernel/writes/entity-files.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { obstaclesToClosing } from '../../model/graph/obstacles.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { requireShipment } from '../../model/records/find-shipment.ts';
import type { Shipment, ShipmentStatus } from '../../model/records/shipment.ts';
import { archiveMove } from '../../planning/archive/sweep.ts';
import { settingKeys } from '../../platform/documents/front-matter.ts';
import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { resolveCommit } from '../../platform/git/repository.ts';
import { itemised } from '../../platform/text/words.ts';
import { checkStep } from './lifecycle.ts';
import { carriedBy, membersOf, scopeOf } from './scope.ts';
import { step } from './steps.ts';

export interface Shipped {
  shipment_id: string;
  shipment_status: ShipmentStatus;
  /** What this step made done or addressed. */
  closed_ids: string[];
  archived_ids: string[];
  /** The milestones of member epics that stay in the backlog. */
  returned_ids: string[];
  /** The commit that was released, not the one that records it. */
  commit_sha?: string;
}

async function releasedCommit({ root }: Project, name = 'HEAD'): Promise<string> {
  const hash = await resolveCommit(root, name);
  if (hash) return hash;
  throw new AiwfError('USER.INPUT.UNKNOWN_ID', `no commit is named ${name}`, { details: { id: name } });
}

function refuseObstacles(project: Project, { id }: Shipment, closing: readonly Entity[]): void {
  const obstacles = obstaclesToClosing(project, closing);
  if (obstacles.length === 0) return;
  throw refused(
    `${id} cannot ship:${itemised(obstacles)}`,
    `Settle that, or take a member out with \`aiwf shipment return ${id} <id> --reason '…'\``,
  );
}

function close(project: Project, entity: Entity, commit: string): Write {
  const keys =
    entity.kind === 'gap'
      ? { status: 'addressed', addressed_by_commit: [...new Set([...(entity.addressed_by_commit ?? []), commit])] }
      : { status: 'done' };
  return editEntity(project, entity, settingKeys(keys));
}

const outcomeOf = ({ id }: Shipment, commit: string | undefined): Shipped => ({
  shipment_id: id,
  shipment_status: 'shipped',
  closed_ids: [],
  archived_ids: [],
  returned_ids: [],
  commit_sha: commit,
});

const idsOf = (entities: readonly Entity[]): string[] => entities.map(({ id }) => id);

/** An epic that stays open gives way to its milestones that shipped, so that later work never counts as released. */
const shippedItems = (project: Project, shipment: Shipment, finishing: readonly Entity[]): Entity[] =>
  membersOf(project, shipment).flatMap((member) =>
    finishing.includes(member)
      ? member
      : carriedBy(project, shipment, member).filter((each) => finishing.includes(each)),
  );

export async function ship(project: Project, input: { id: string; sha?: string }): Promise<Plan<Shipped>> {
  const shipment = requireShipment(project, input.id);
  const { id, items } = shipment;
  if (shipment.status === 'shipped')
    return { unchanged: `${id} is already shipped`, result: outcomeOf(shipment, shipment.commit) };
  checkStep(shipment, 'shipped');
  if (items.length === 0) throw refused(`${id} has nothing to ship`, `Add to it with \`aiwf shipment add ${id} <id>\``);
  for (const item of items) requireEntity(project, item);

  const { finishing, returning } = scopeOf(project, shipment);
  const closing = finishing.filter((entity) => !isTerminal(entity));
  refuseObstacles(project, shipment, closing);
  const commit = await releasedCommit(project, input.sha);

  // A milestone is archived only with its epic.
  const leaving = finishing.filter(({ kind, archived }) => kind !== 'milestone' && !archived);
  const moves = leaving.map(archiveMove);
  const archived = leaving.flatMap((entity) => [entity, ...project.milestonesOf(entity)]);
  const edits = closing.map((entity) => ({ ...close(project, entity, commit), path: afterMoves(entity.path, moves) }));
  const shipped = idsOf(shippedItems(project, shipment, finishing));
  const change = step(project, 'ship', shipment, { status: 'shipped', items: shipped, commit });
  return {
    ...change,
    verb: closing.length > 0 ? 'promote' : moves.length > 0 ? 'archive' : undefined,
    entities: [...new Set([...items, ...idsOf(closing)])],
    closes: idsOf(closing),
    moves,
    writes: [...(change.writes ?? []), ...edits],
    result: {
      ...outcomeOf(shipment, commit),
      closed_ids: idsOf(closing),
      archived_ids: idsOf(archived),
      returned_ids: idsOf(returning),
    },
  };
}
