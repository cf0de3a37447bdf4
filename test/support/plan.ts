import { entityFile } from './project.ts';

// Each of these gives `{ path: content }`, to be spread into the files of a TestProject.

export const epic = (id, status = 'active') => ({
  [`work/epics/${id}-epic/epic.md`]: entityFile(id, `Epic ${id}`, status),
});

export const milestone = (id, parent, status = 'draft', more = '') => ({
  [`work/epics/${parent}-epic/${id}-step.md`]: entityFile(
    id,
    `Step ${id}`,
    status,
    `parent: ${parent}\n${more}`.trim(),
  ),
});

export const gap = (id, more = '', status = 'open') => ({
  [`work/gaps/${id}-gap.md`]: entityFile(id, `Gap ${id}`, status, more),
});

export const decision = (id, status = 'proposed') => ({
  [`work/decisions/${id}-choice.md`]: entityFile(id, `Choice ${id}`, status),
});

export const fields = (id, yaml) => ({ [`.aiwf/fields/${id}.yaml`]: `${yaml}\n` });

export const link = (from, type, to) => ({
  [`.aiwf/links/${`${from}${type}${to}`.replace(/\W/g, '')}.yaml`]: `from: ${from}\ntype: ${type}\nto: ${to}\n`,
});

export const shipment = (id, status, items, slug = 'release') => ({
  [`.aiwf/shipments/${id}-${slug}.md`]: entityFile(id, `Release ${id}`, status, `items: [${items}]`, ''),
});

/** The front matter for criteria with these statuses. */
export const criteria = (...statuses) =>
  `acs:\n${statuses.map((status, index) => `  - {id: AC-${index + 1}, title: Works, status: ${status}}`).join('\n')}`;

export const queued = async (project, flags = '') =>
  (await project.json(`queue ${flags}`)).result.items.map(({ id }) => id);

export const shown = async (project, id) => (await project.json(`show ${id}`)).result;

export async function statuses(project, ...ids) {
  const { result } = await project.json('list --archived');
  return ids.map((wanted) => result.find(({ id }) => id === wanted).status);
}

export const changedFiles = (project) => project.git('show --name-only --format=').split('\n');
