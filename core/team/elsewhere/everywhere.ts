import { entityPart, understandId } from '../../model/entities/ids.ts';
import { findTarget } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import type { Edit } from './branch-edits.ts';
import { type Elsewhere, readElsewhere } from './elsewhere.ts';
import { type Place, textsOf } from './places.ts';

async function borrowing(project: Project, { places, found }: Pick<Elsewhere, 'places' | 'found'>): Promise<Project> {
  const adopted: { place: Place; edit: Edit }[] = [...found.values()];
  const ideas = new Set(project.ideas.map(({ id }) => id));
  for (const place of places) {
    for (const edit of place.edits) {
      const { file } = edit;
      const isNewIdea = file.type === 'idea' && !ideas.has(file.idea.id);
      if (isNewIdea) ideas.add(file.idea.id);
      if (isNewIdea || (file.type === 'fields' && found.get(file.fields.id)?.place === place))
        adopted.push({ place, edit });
    }
  }
  if (adopted.length === 0) return project;
  const files = new Map<string, ProjectFile | undefined>();
  for (const id of found.keys()) files.set(project.find(id)?.path ?? '', undefined);
  const texts = await textsOf(project, adopted);
  for (const [index, { place, edit }] of adopted.entries())
    files.set(edit.path, { ...edit.file, from: { branch: place.branch, text: texts[index] ?? '' } });
  return project.with(files);
}

/** The plan with the furthest version of each entity, and with the ideas that only other places have. For reading only. */
export const planEverywhere = async (project: Project): Promise<Project> =>
  borrowing(project, await readElsewhere(project));

/** An id that only another place has is looked up there. */
export async function planWith(
  project: Project,
  typed: string,
): Promise<{ plan: Project; elsewhere: Elsewhere; place?: Place }> {
  const id = entityPart(understandId(typed));
  const own = project.find(id);
  const elsewhere = await readElsewhere(project, own && [own]);
  const there = elsewhere.found.get(id);
  if (!there || findTarget(project, typed)) return { plan: project, elsewhere };
  const plan = await borrowing(project, { places: [there.place], found: new Map([[id, there]]) });
  return { plan, elsewhere, place: there.place };
}
