import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { groupBy } from '../../../platform/collections/group-by.ts';
import { plural } from '../../../platform/text/words.ts';
import type { Item, State } from '../../item.ts';
import type { Remarks } from '../../report.ts';
import type { Adapter } from '../adapter.ts';
import { isFolder } from '../files.ts';
import { readPlainText } from '../markdown.ts';
import { idFromWords, uniqueNames } from '../names.ts';
import { meansBlocked, stateNamed, wordsOf } from '../states.ts';
import { takeMarkers, withoutMarkup } from './markers.ts';
import {
  CHECKLIST_LIMIT,
  hasCheckboxes,
  noteStrayCheckboxes,
  outlineOf,
  type Section,
  STATE_BY_MARK,
  type Task,
} from './outline.ts';

/** The words of a heading that could be a status: `🚧 In progress (3)` is `In progress`. */
const statusIn = (heading: string): string => heading.replace(/\(.*\)|\b(?:tasks|items|work)\b/gi, '');

/** An empty box says that work is unfinished whatever its heading does. A plain bullet has only the heading to go by. */
function stateOf(mark: string | undefined, heading: string | undefined): State {
  const named = stateNamed(heading);
  if (mark === undefined) return named ?? 'open';
  return STATE_BY_MARK[mark] ?? (named === 'started' ? named : 'open');
}

/** A heading that says little alone, such as `High priority`, is named after the one above it too. */
function titleOf({ trail }: Section, isRepeated: boolean): string {
  const [own = '', above] = trail.map(withoutMarkup).reverse();
  const isVague = stateNamed(statusIn(own)) !== undefined || /^\w+ priority$/.test(wordsOf(own));
  return above && (isRepeated || (isVague && trail.length > 2)) ? `${above}: ${own}` : own;
}

/** Collects a checklist's items. It has no ids, so they are made of its words. */
class Checklist {
  readonly items: Item[] = [];
  readonly #unique = uniqueNames();
  readonly #name: string;
  readonly #remarks: Remarks;

  constructor(name: string, remarks: Remarks) {
    this.#name = name;
    this.#remarks = remarks;
  }

  addSection(section: Section, title: string): void {
    const { trail, prose, tasks } = section;
    const place = `From ${[basename(this.#name), ...trail].join(' › ')}`;
    const epic = this.#add({ kind: 'epic', title, body: [...prose, place].join('\n\n'), isContainer: true });
    const status = trail.map(statusIn).findLast(stateNamed);
    for (const task of tasks) this.#addTask(task, epic, status);
  }

  #addTask({ mark, line, description, subtasks }: Task, parent: Item, status?: string): void {
    if (!line && description.length + subtasks.length === 0) {
      this.#remarks.skip(`${parent.id}/`, parent.path, 'the item has no text');
      return;
    }
    const { title, fields } = takeMarkers(line);
    const state = stateOf(mark, status);
    const item = this.#add({
      kind: parent.isContainer ? 'milestone' : 'criterion',
      title: withoutMarkup(title),
      writtenTitle: title,
      body: description.join('\n\n'),
      state,
      parent: parent.id,
      fields: { ...fields, blocked: state === 'open' && meansBlocked(status) ? status?.trim() : undefined },
    });
    for (const subtask of subtasks) this.#addTask(subtask, item);
  }

  #add(content: Omit<Item, 'id' | 'path' | 'identity'>): Item {
    const words = wordsOf(content.title);
    const slug = idFromWords(content.title);
    const id = this.#unique(content.parent ? `${content.parent}/${slug}` : slug);
    const item = { ...content, id, path: this.#name, identity: [this.#name, content.kind, words].join(' ') };
    this.items.push(item);
    return item;
  }
}

export const checklist: Adapter = {
  locate(path, { wasNamed }) {
    const name = isFolder(path) ? readdirSync(path).find((entry) => /^todo\.md$/i.test(entry)) : '';
    if (name === undefined) return undefined;
    const file = join(path, name);
    return wasNamed || hasCheckboxes(readPlainText(file, { name: basename(file), limit: CHECKLIST_LIMIT }))
      ? file
      : undefined;
  },
  read(reader) {
    const { location, name, remarks } = reader;
    const sections = outlineOf(reader.text(location, name, CHECKLIST_LIMIT));
    const withTasks = sections.filter(({ tasks }) => tasks.length > 0);
    const list = new Checklist(name, remarks);
    const byHeading = groupBy(withTasks, ({ trail }) => trail.slice(-1));
    for (const section of withTasks) {
      const isRepeated = (byHeading.get(section.trail.at(-1) ?? '')?.length ?? 0) > 1;
      list.addSection(section, titleOf(section, isRepeated) || basename(name));
    }

    const leftBehind = sections.filter(({ tasks, prose }) => tasks.length === 0 && prose.length > 0).length;
    if (leftBehind > 0)
      remarks.note(name, `the text of ${plural(leftBehind, 'section')} without items was left behind`);
    noteStrayCheckboxes(sections, name, remarks);
    return { items: list.items };
  },
};
