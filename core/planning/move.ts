import { posix } from 'node:path';
import type { Plan } from '../kernel/changes/change.ts';
import { editEntity } from '../kernel/writes/entity-files.ts';
import { asTyped, canonicalId, severalIds, understandId } from '../model/entities/ids.ts';
import { homeOf } from '../model/entities/paths.ts';
import { refuseWaitingForEpic } from '../model/graph/dependencies.ts';
import { requireEntity } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { settingKeys } from '../platform/documents/front-matter.ts';
import { together } from './several.ts';

interface MoveInput {
  milestone: string;
  epic: string;
}

function moveOne(project: Project, input: MoveInput): Plan {
  const milestone = requireEntity(project, input.milestone, 'milestone');
  const epic = requireEntity(project, input.epic, 'epic');
  const from = canonicalId(milestone.parent ?? '');
  const path = `${homeOf(epic)}/${posix.basename(milestone.path)}`;
  if (from === epic.id && path === milestone.path) return { unchanged: `${milestone.id} is already in ${epic.id}` };
  if (project.links.some((link) => link.type === 'depends_on' && link.from === milestone.id && link.to === epic.id))
    refuseWaitingForEpic(milestone.id, epic.id);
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

export const move = (project: Project, input: MoveInput): Plan =>
  together(
    severalIds(input.milestone).map((milestone) => moveOne(project, { ...input, milestone })),
    (names) => `aiwf move ${names} -> ${understandId(input.epic)}`,
  );
