import type { Plan } from '../../kernel/changes/change.ts';
import { editFields } from '../../kernel/writes/field-files.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { lineUp, type Placed, QUEUED_KINDS, rankOf, TOP_RANK } from '../../model/graph/order.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { invalid, missing, refused } from '../../platform/errors/aiwf-error.ts';

interface MoveInput {
  id: string;
  top?: boolean;
  before?: string;
  after?: string;
}

/** Well above what a double can tell apart at the size of the bands. */
const NARROWEST_STEP = 2 ** -20;

function positionIn(line: readonly Placed[], entity: Entity): number {
  const position = line.findIndex((placed) => placed.entity === entity);
  if (position < 0) throw refused(`${entity.id} is ${entity.status}, so it is not in the queue`);
  return position;
}

/**
 * New ranks that put an entity at a position among the others: its own, just behind the item in front. Where a merge
 * or many moves have left no room there, the items that follow make way.
 */
function ranksFor(entity: Entity, others: readonly Placed[], position: number): Placed[] {
  const low = others[position - 1]?.place;
  if (low === undefined)
    return [{ entity, place: Math.min(TOP_RANK, Math.ceil(others[0]?.place ?? TOP_RANK + 1) - 1) }];
  for (let end = position; ; end++) {
    const room = Math.min(1, (others[end]?.place ?? low + 1) - low);
    const step = room / 2 ** Math.ceil(Math.log2(end - position + 2));
    if (step < NARROWEST_STEP && end < others.length) continue;
    const moved = [entity, ...others.slice(position, end).map((placed) => placed.entity)];
    return moved.map((each, index) => ({ entity: each, place: low + step * (index + 1) }));
  }
}

export function moveInQueue(project: Project, input: MoveInput): Plan<{ id: string; position: number }> {
  const given = [input.top, input.before, input.after].filter(Boolean).length;
  if (given === 0) throw missing('say where it goes', 'Give --top, --before <id> or --after <id>');
  if (given > 1) throw invalid('give only one of --top, --before and --after');
  const entity = requireEntity(project, input.id, ...QUEUED_KINDS);
  const named = input.before || input.after;
  const neighbour = named ? requireEntity(project, named, ...QUEUED_KINDS) : undefined;
  if (neighbour === entity) throw invalid(`${entity.id} cannot be placed beside itself`);

  const line = lineUp(project);
  const from = positionIn(line, entity);
  const others = line.toSpliced(from, 1);
  const to = neighbour ? positionIn(others, neighbour) + (input.after ? 1 : 0) : 0;
  const where = neighbour ? `${input.after ? 'after' : 'before'} ${neighbour.id}` : 'first';
  const result = { id: entity.id, position: to + 1 };
  // An item that is first only by its priority still needs a rank to stay there.
  const staysPut = from === to && (neighbour || (rankOf(project, entity) ?? Number.POSITIVE_INFINITY) <= TOP_RANK);
  if (staysPut) return { unchanged: `${entity.id} is already ${where}`, result };
  return {
    subject: `aiwf queue move ${entity.id} --${neighbour ? where : 'top'}`,
    action: 'queue-move',
    entities: [entity.id],
    writes: ranksFor(entity, others, to).map((moved) =>
      editFields(project, moved.entity.id, { rank: String(moved.place) }),
    ),
    result,
  };
}
