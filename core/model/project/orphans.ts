import type { Entity } from '../entities/entity.ts';
import type { Project } from './project.ts';

/** The milestones whose `parent` is no epic, by id. */
export const orphansOf = (project: Project): Entity[] =>
  project.ofKind('milestone').filter(({ parent = '' }) => project.find(parent)?.kind !== 'epic');
