import type { Change, Plan } from '../kernel/changes/change.ts';
import { editEntity } from '../kernel/writes/entity-files.ts';
import type { Entity } from '../model/entities/entity.ts';
import { asTyped, canonicalId, severalIds } from '../model/entities/ids.ts';
import { refuseCycle } from '../model/graph/dependencies.ts';
import { findPath } from '../model/graph/graph-search.ts';
import { requireEntity } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { refuseAreaOfMilestone, requireDeclaredArea } from '../model/schema/areas.ts';
import { settingKeys } from '../platform/documents/front-matter.ts';
import { invalid, missing, refused } from '../platform/errors/aiwf-error.ts';
import { together } from './several.ts';

// The verbs that set one front matter key.

function setting(project: Project, entity: Entity, key: string, value: string | string[]): Omit<Change, 'subject'> {
  return {
    entities: [entity.id],
    writes: [editEntity(project, entity, settingKeys({ [key]: value.length > 0 ? value : undefined }))],
    metadata: { entity_id: entity.id, [key]: value },
  };
}

function checkSetOrClear(what: string, isSet: boolean, clear = false): void {
  if (isSet && clear) throw invalid(`give ${what} or --clear, not both`);
  if (!isSet && !clear) throw missing(`give ${what}, or --clear`);
}

/** A cycle among milestones alone is left to the `no-cycles` rule, whose findings and exit status the Go tool has too. */
function refuseCycleThroughLinks(project: Project, from: string, to: string): void {
  const amongMilestones = findPath(to, from, (id) => project.find(id)?.depends_on?.map(canonicalId) ?? []);
  if (!amongMilestones) refuseCycle(project, from, to);
}

export function setDependencies(
  project: Project,
  { on = [], clear, ...input }: { milestone: string; on?: string[]; clear?: boolean; reason?: string },
): Plan {
  checkSetOrClear('--on', on.length > 0, clear);
  const milestone = requireEntity(project, input.milestone, 'milestone');
  const { id, depends_on = [] } = milestone;
  const wanted = on.map((typed) => requireEntity(project, typed, 'milestone').id);
  if (wanted.includes(id)) throw refused(`${id} cannot depend on itself`);
  const known = depends_on.map(canonicalId);
  if (wanted.join() === known.join())
    return { unchanged: `${id} already depends on ${wanted.join(', ') || 'nothing'}` };
  for (const other of wanted) if (!known.includes(other)) refuseCycleThroughLinks(project, id, other);
  return {
    ...setting(project, milestone, 'depends_on', on.map(asTyped)),
    subject: `aiwf milestone depends-on ${id}`,
    body: input.reason,
    verb: 'milestone-depends-on',
  };
}

export function setTddPolicy(
  project: Project,
  { policy, ...input }: { milestone: string; policy: string; reason?: string },
): Plan {
  const milestone = requireEntity(project, input.milestone, 'milestone');
  const { id, tdd, acs = [] } = milestone;
  if (tdd === policy) return { unchanged: `${id} already has tdd: ${policy}` };
  const untested = acs.filter(({ status, tdd_phase }) => status === 'met' && tdd_phase !== 'done');
  if (policy === 'required' && untested.length > 0) {
    throw refused(
      `${id} has criteria that were met without reaching phase done: ${untested.map((criterion) => criterion.id).join(', ')}`,
      `Take each through its phases with \`aiwf promote ${id}/${untested[0]?.id} --phase …\`, or choose advisory`,
    );
  }
  return {
    ...setting(project, milestone, 'tdd', policy),
    subject: `aiwf milestone tdd ${id} -> ${policy}`,
    body: input.reason,
    verb: 'milestone-tdd',
  };
}

/** `set-priority` and `set-area`. With no value, the key is removed. */
function setOnEach(project: Project, entities: Entity[], key: 'priority' | 'area', value: string | undefined): Plan {
  const verb = `set-${key}`;
  const subjectFor = (names: string): string => `aiwf ${verb} ${names} ${value ?? '--clear'}`;
  const plans = entities.map(
    (entity): Plan =>
      entity[key] === value
        ? { unchanged: `${entity.id} already has ${value ?? 'no'} ${key}` }
        : { ...setting(project, entity, key, value ?? ''), subject: subjectFor(entity.id), verb },
  );
  return together(plans, subjectFor);
}

export function setPriority(
  project: Project,
  { id, level, clear }: { id: string; level?: string; clear?: boolean },
): Plan {
  checkSetOrClear('a level', level !== undefined, clear);
  const entities = severalIds(id).map((typed) => requireEntity(project, typed, 'gap', 'decision'));
  return setOnEach(project, entities, 'priority', level);
}

export function setArea(project: Project, { id, area, clear }: { id: string; area?: string; clear?: boolean }): Plan {
  checkSetOrClear('an area', area !== undefined, clear);
  const entities = severalIds(id).map((typed) => requireEntity(project, typed));
  // One that was written into a milestone by hand can still be cleared.
  for (const entity of entities) if (!(clear && entity.area)) refuseAreaOfMilestone(entity);
  return setOnEach(project, entities, 'area', area === undefined ? undefined : requireDeclaredArea(project, area));
}
