import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import type { Criterion, Entity } from '../entities/entity.ts';
import { entityPart, splitCriterionId, understandId } from '../entities/ids.ts';
import { type Kind, withArticle } from '../entities/kinds.ts';
import type { Project } from './project.ts';

/** An entity, or one criterion of a milestone. */
export interface Target {
  /** In canonical form: `M-0007` or `M-0007/AC-2`. */
  id: string;
  entity: Entity;
  criterion?: Criterion;
}

function unknownEntity(project: Project, id: string): AiwfError {
  const stub = project.findStub(id);
  if (stub) {
    const file = project.files.get(stub.path);
    const reason = file?.type === 'broken' ? file : undefined;
    return refused(`${id} cannot be loaded: ${reason?.message}`, reason?.hint ?? 'Mend the file, then try again');
  }
  const successor = project.entities.find((entity) => entity.prior_ids?.map(understandId).includes(id));
  const sameKind = project.entities.filter((entity) => entity.id[0] === id[0]?.toUpperCase());
  return new AiwfError('USER.INPUT.UNKNOWN_ID', `no entity is named ${id}`, {
    details: { id },
    nearest: successor
      ? undefined
      : { given: id, among: sameKind.map(({ id: name, title }) => ({ name, label: title })) },
    hint: successor ? `It was renumbered to ${successor.id}` : '`aiwf list --archived` lists every id',
  });
}

/** What an id names, if anything. It may be typed loosely: `m-7/ac-2`. */
export function findTarget(project: Project, typed: string): Target | undefined {
  const id = understandId(typed);
  const entity = project.find(entityPart(id));
  const criterionId = splitCriterionId(id)?.criterion;
  if (!entity || entityPart(id) === id) return entity && { id, entity };
  const criterion = entity.acs?.find((candidate) => candidate.id === criterionId);
  return criterion && { id, entity, criterion };
}

export function requireTarget(project: Project, typed: string): Target {
  const target = findTarget(project, typed);
  if (target) return target;
  const id = understandId(typed);
  const entity = project.find(entityPart(id));
  if (!entity) throw unknownEntity(project, entityPart(id));
  const among = (entity.acs ?? []).map((criterion) => ({
    name: `${entity.id}/${criterion.id}`,
    label: criterion.title,
  }));
  throw new AiwfError('USER.INPUT.UNKNOWN_ID', `${entity.id} has no criterion ${id.split('/')[1]}`, {
    details: { id },
    nearest: { given: id, among },
  });
}

/** The entity that an id names, which must be of one of the kinds if any is given. */
export function requireEntity(project: Project, typed: string, ...kinds: Kind[]): Entity {
  const { id, entity, criterion } = requireTarget(project, typed);
  const wanted = kinds.map(withArticle).join(' or ') || 'an entity';
  if (criterion) throw refused(`${id} is a criterion, not ${wanted}`, `Its milestone is ${entity.id}`);
  if (kinds.length > 0 && !kinds.includes(entity.kind))
    throw refused(`${id} is ${withArticle(entity.kind)}, not ${wanted}`);
  return entity;
}
