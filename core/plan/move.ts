import { posix } from 'node:path';
import type { Plan } from '../changes/change.ts';
import { settingKeys } from '../documents/front-matter.ts';
import { asTyped, canonicalId } from '../entities/ids.ts';
import { homeOf } from '../entities/paths.ts';
import { requireEntity } from '../project/lookup.ts';
import type { Project } from '../project/project.ts';
import { editEntity } from './entity-files.ts';

export function move(project: Project, input: { milestone: string; epic: string }): Plan {
  const milestone = requireEntity(project, input.milestone, 'milestone');
  const epic = requireEntity(project, input.epic, 'epic');
  const from = canonicalId(milestone.parent ?? '');
  const path = `${homeOf(epic)}/${posix.basename(milestone.path)}`;
  if (from === epic.id && path === milestone.path) return { unchanged: `${milestone.id} is already in ${epic.id}` };
  return {
    subject: `aiwf move ${milestone.id} ${from} -> ${epic.id}`,
    verb: 'move',
    entities: [milestone.id],
    trailers: { 'prior-parent': from || undefined },
    moves: path === milestone.path ? [] : [{ from: milestone.path, to: path }],
    writes: [{ ...editEntity(project, milestone, settingKeys({ parent: asTyped(input.epic) })), path }],
    reach: { allOf: [from, epic.id] },
    metadata: { entity_id: milestone.id, from, to: epic.id },
  };
}
