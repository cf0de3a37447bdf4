import { isDeepStrictEqual } from 'node:util';
import type { Write } from '../kernel/changes/change.ts';
import { editEntity } from '../kernel/writes/entity-files.ts';
import type { Entity } from '../model/entities/entity.ts';
import { asTyped, canonicalId } from '../model/entities/ids.ts';
import type { Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { invalid, missing } from '../platform/errors/aiwf-error.ts';

export interface ResolverFlags {
  by?: string[];
  byCommit?: string[];
  supersededBy?: string;
}

/** The front matter keys that say what closed an entity. */
export type Resolver = Partial<Pick<Entity, 'addressed_by' | 'addressed_by_commit' | 'superseded_by'>>;

/** Which resolver a promotion calls for, if any. */
export function resolverNeeded({ entity, criterion }: Target, status: string): 'by' | 'superseded-by' | undefined {
  if (criterion) return undefined;
  if (entity.kind === 'gap' && status === 'addressed') return 'by';
  return entity.kind === 'adr' && status === 'superseded' ? 'superseded-by' : undefined;
}

export function resolverFrom(
  target: Target,
  status: string,
  { by, byCommit, supersededBy }: ResolverFlags,
): Resolver | undefined {
  const needed = resolverNeeded(target, status);
  if ((by?.length || byCommit?.length) && needed !== 'by')
    throw invalid('--by and --by-commit are only for a gap that becomes addressed');
  if (supersededBy && needed !== 'superseded-by')
    throw invalid('--superseded-by is only for an ADR that becomes superseded');
  const resolver: Resolver = {
    ...(by?.length ? { addressed_by: by.map(asTyped) } : {}),
    ...(byCommit?.length ? { addressed_by_commit: byCommit } : {}),
    ...(supersededBy ? { superseded_by: asTyped(supersededBy) } : {}),
  };
  return Object.keys(resolver).length > 0 ? resolver : undefined;
}

export function requireResolver(target: Target, status: string, resolver: Resolver | undefined): void {
  const needed = resolverNeeded(target, status);
  if (!needed || resolver) return;
  const flags = needed === 'by' ? '--by <id> or --by-commit <hash>' : '--superseded-by <adr>';
  throw missing(`say what ${status} ${target.id}`, `Add ${flags}`);
}

export const hasResolver = (entity: Entity): boolean =>
  Boolean(entity.addressed_by ?? entity.addressed_by_commit ?? entity.superseded_by);

export function isStored(entity: Entity, resolver: Resolver = {}): boolean {
  const canonical = (value: string | string[] | undefined): string[] => [value ?? []].flat().map(canonicalId);
  return Object.entries(resolver).every(([key, value]) =>
    isDeepStrictEqual(canonical(entity[key as keyof Resolver]), canonical(value)),
  );
}

/** Supersession is written on both ADRs. */
export function successorWrites(project: Project, adr: Entity, { superseded_by }: Resolver = {}): Write[] {
  const successor = superseded_by ? project.find(superseded_by) : undefined;
  if (successor?.kind !== 'adr' || successor === adr || successor.supersedes?.map(canonicalId).includes(adr.id))
    return [];
  return [editEntity(project, successor, [{ path: ['supersedes', successor.supersedes?.length ?? 0], value: adr.id }])];
}
