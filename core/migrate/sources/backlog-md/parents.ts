import type { Item } from '../../item.ts';
import type { Remarks } from '../../report.ts';
import { textOf, textsOf } from '../markdown.ts';
import type { BacklogConfig } from './config.ts';

const ID = /^(?:([a-z][\w-]*?)-)?(\d+(?:\.\d+)*)$/;
const OWN_PREFIXES = ['m', 'draft', 'decision', 'doc'];

/** A project can change its prefix and its padding, so `task-08` and `BACK-8` are the same task. */
export function normalise(reference: string): string {
  const name = reference.trim().toLowerCase();
  const [, prefix = '', digits] = ID.exec(name) ?? [];
  if (!digits) return name;
  return `${OWN_PREFIXES.includes(prefix) ? prefix : 'task'}-${digits.replace(/\b0+(?=\d)/g, '')}`;
}

/** A milestone that is only a name on its tasks, such as `v1.0`. */
function namedMilestone(name: string, { projectName }: BacklogConfig): Item {
  const id = `milestone ${name}`;
  return { id, path: '', identity: `${projectName} ${id}`, kind: 'epic', title: name, body: '', isContainer: true };
}

/** Gives each task its parent task, however the source names it, or else its milestone. */
export function withParents(items: Item[], config: BacklogConfig, remarks: Remarks): Item[] {
  const tasks = new Set(items.flatMap(({ kind, id }) => (kind === 'task' ? normalise(id) : [])));
  const milestones = new Map(
    items.flatMap(({ kind, id, title }) => (kind === 'epic' ? [[title.toLowerCase(), id]] : [])),
  );
  const listedBy = new Map(
    items.flatMap(({ id, fields }) => textsOf(fields?.subtasks).map((sub) => [normalise(sub), id])),
  );
  const named: Item[] = [];

  function milestoneOf({ fields }: Item): string | undefined {
    const name = textOf(fields?.milestone);
    if (!name || /^m-\d+$/i.test(name)) return name;
    if (!milestones.has(name.toLowerCase())) {
      const milestone = namedMilestone(name, config);
      named.push(milestone);
      milestones.set(name.toLowerCase(), milestone.id);
    }
    return milestones.get(name.toLowerCase());
  }

  function parentOf(task: Item): string | undefined {
    const stated = textOf(task.fields?.parent_task_id) ?? listedBy.get(normalise(task.id));
    if (stated && tasks.has(normalise(stated))) return stated;
    const implied = /^(.*)\.\d+$/.exec(task.id)?.[1];
    const isImplied = implied !== undefined && tasks.has(normalise(implied));
    const parent = isImplied ? implied : milestoneOf(task);
    if (stated && parent) remarks.note(task.id, `its parent ${stated} is no task, so ${parent} took its place`);
    else if (isImplied) remarks.note(task.id, 'it names no parent, so the one in its id was taken');
    return parent ?? stated;
  }

  const placed = items.map((item) => (item.kind === 'task' ? { ...item, parent: parentOf(item) } : item));
  return [...named, ...placed];
}
