import { isMapping, type Value } from '../../platform/documents/values.ts';
import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import type { Entity } from '../entities/entity.ts';
import { CONFIG_FILE, type Config } from '../project/config.ts';
import type { Project } from '../project/project.ts';

/** The items of `areas.members`: each a name, or a mapping with one. */
export function areaMembers({ raw: { areas } }: Config): Value[] {
  return isMapping(areas) && Array.isArray(areas.members) ? areas.members : [];
}

export const nameOfMember = (member: Value): Value | undefined => (isMapping(member) ? member.name : member);

export const declaredAreas = (config: Config): string[] =>
  areaMembers(config)
    .map(nameOfMember)
    .filter((name): name is string => typeof name === 'string' && name !== '');

/** A milestone has its epic's. */
export const areaOf = (project: Project, entity: Entity): string | undefined =>
  (entity.kind === 'milestone' ? project.find(entity.parent ?? '') : entity)?.area;

/** An area to ask about: one that is declared, or that some entity has all the same. */
export function requireArea(project: Project, name: string): string {
  return project.entities.some(({ area }) => area === name) ? name : requireDeclaredArea(project, name);
}

export function requireDeclaredArea(project: Project, name: string): string {
  const declared = declaredAreas(project.requireConfig());
  if (declared.includes(name)) return name;
  throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `'${name}' is not a declared area`, {
    nearest: { given: name, among: declared },
    hint: `Declare areas in ${CONFIG_FILE}, as in areas: {members: [till, web]}`,
  });
}

export function refuseAreaOfMilestone({ kind, parent }: Pick<Entity, 'kind' | 'parent'>): void {
  if (kind === 'milestone')
    throw refused("a milestone has its epic's area", `Set that with \`aiwf set-area ${parent ?? '<epic>'} <area>\``);
}
