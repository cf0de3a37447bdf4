import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Item } from '../../item.ts';
import { withoutMarkup } from '../checklist/markers.ts';
import {
  CHECKLIST_LIMIT,
  noteStrayCheckboxes,
  outlineOf,
  type Section,
  STATE_BY_MARK,
  type Task,
} from '../checklist/outline.ts';
import { hasAny, pathInProject, portableName } from '../files.ts';
import { FIRST_HEADING, parseMarkdown } from '../markdown.ts';
import { idFromWords } from '../names.ts';
import type { Reader } from '../reader.ts';
import { wordsOf } from '../states.ts';
import type { Dialect, Part } from './dialect.ts';

export const TASKS = 'tasks.md';
/** A milestone's text stands under that heading already. */
const GOAL_LABEL = /^\*\*(?:Goal|Purpose)(?:\*\*:|:\*\*) /;

type Unique = (name: string) => string;

/** How many headings stand over all the tasks, as `# Tasks` does, and so group none of them. */
function sharedDepth(sections: Section[], { group }: Dialect): number {
  const trails = sections.filter(({ tasks }) => tasks.length > 0).map(({ trail }) => trail);
  const isShared = (heading: string, depth: number): boolean =>
    trails.every((trail) => trail[depth] === heading) && !group?.(heading).number;
  const [first = sections.at(-1)?.trail ?? []] = trails;
  const depth = first.findIndex((heading, index) => !isShared(heading, index));
  return depth < 0 ? first.length : depth;
}

/** The items of one piece of work: its epic, a milestone for each group of tasks, and the tasks. */
class Spec {
  readonly items: Item[];
  readonly #epic: Item;
  readonly #dialect: Dialect;
  readonly #unique: Unique;
  readonly #isFinished: boolean;
  readonly #path: string;
  readonly #byNumber = new Map<string, Item>();

  constructor(epic: Item, path: string, dialect: Dialect, unique: Unique) {
    this.items = [epic];
    this.#epic = epic;
    this.#path = path;
    this.#dialect = dialect;
    this.#unique = unique;
    this.#isFinished = epic.state === 'done';
  }

  addSections(sections: Section[]): void {
    const depth = sharedDepth(sections, this.#dialect);
    const withTasks = new Set(sections.flatMap(({ trail, tasks }) => (tasks.length > 0 && trail[depth]) || []));
    const groups = new Map<string, Item>();
    for (const { trail, prose, tasks } of sections) {
      const heading = trail[depth] ?? '';
      const part = withTasks.has(heading) && this.#dialect.group?.(heading);
      if (part && !groups.has(heading)) groups.set(heading, this.#addGroup(part));
      const group = groups.get(heading);
      const section = trail.slice(group ? depth + 1 : depth).join(' › ');
      const holder = group ?? this.#epic;
      const title = group && (tasks.length > 0 || !section) ? '' : section || 'About the tasks';
      if (prose.length > 0)
        holder.body += `\n\n${title && `## ${title}\n\n`}${prose.join('\n\n').replace(GOAL_LABEL, '')}`;
      for (const task of tasks) this.#addTask(task, holder, section);
    }
  }

  /** A heading that says little alone, such as `Tests`, is named after its epic too. */
  #addGroup(part: Part): Item {
    const own = withoutMarkup(part.title);
    const title = wordsOf(own).includes(' ') ? own : `${own}: ${this.#epic.title}`;
    return this.#add(part, this.#epic, { kind: 'milestone', title, state: this.#isFinished ? 'done' : undefined });
  }

  #addTask({ mark = '', isOptional, line, description, subtasks }: Task, holder: Item, section: string): void {
    const part = this.#dialect.task(line);
    // `2.1` is a part of `2` even where it is not indented.
    const parent = this.#byNumber.get(/^(.+)\.\w+$/.exec(part.number ?? '')?.[1] ?? '') ?? holder;
    const kind = parent === this.#epic ? 'milestone' : 'criterion';
    const state = this.#dialect.marks?.[mark] ?? STATE_BY_MARK[mark] ?? 'open';
    const item = this.#add(part, parent, {
      kind,
      title: withoutMarkup(part.title),
      writtenTitle: isOptional && kind === 'criterion' ? `${part.title} (optional)` : part.title,
      body: description.join('\n\n').replace(/^((?:[-*+] .*\n)+)\n(?=[-*+] )/gm, '$1'),
      state: this.#isFinished && kind === 'milestone' && state === 'open' ? 'done' : state,
      fields: { ...part.fields, section, labels: isOptional ? ['optional'] : undefined },
    });
    if (part.number) this.#byNumber.set(part.number, item);
    for (const subtask of subtasks) this.#addTask(subtask, item, '');
  }

  #add(part: Part, parent: Item, content: Pick<Item, 'kind' | 'title'> & Partial<Item>): Item {
    const { id: name, identity, scope } = this.#epic;
    const item: Item = {
      id: this.#unique(`${name}/${part.number ?? idFromWords(part.title)}`),
      path: this.#path,
      // Numbers change when a task is put between two others.
      identity: [identity, content.kind, wordsOf(withoutMarkup(part.title).normalize())].join(' '),
      scope,
      body: '',
      parent: parent.id,
      links: part.waitsFor?.map((number) => ({ type: 'depends_on', other: `${name}/${number}` })),
      fields: part.fields,
      ...content,
    };
    this.items.push(item);
    return item;
  }
}

/** The items of the folder that a file of tasks is in, or would be in. */
export function readSpec(reader: Reader, dialect: Dialect, tasksFile: string, unique: Unique): Item[] {
  const { root } = reader.context;
  const folder = realpathSync(dirname(tasksFile));
  const textFile = join(folder, dialect.texts.find((name) => hasAny(folder, name)) ?? '');
  const nameOf = (file: string): string => portableName(root, file);
  const read = <T>(file: string, parse: (text: string) => T): T | undefined =>
    file === folder ? undefined : reader.optional(file, nameOf(file), parse, CHECKLIST_LIMIT);

  const { data, body: written = '' } = read(textFile, (text) => parseMarkdown(text, nameOf(textFile))) ?? {};
  const [headingLine = '', heading] = FIRST_HEADING.exec(written) ?? [];
  const name = basename(folder);
  const trail = folder.split(`/${dialect.home}/`).at(-1) ?? '';
  const epic = dialect.epic({ name, heading, trail, text: written.slice(headingLine.length) });
  const inProject = pathInProject(root, folder);
  const item: Item = {
    id: unique(name),
    path: nameOf(folder),
    identity: epic.identity ?? name,
    scope: inProject?.includes(dialect.home) ? `${inProject.split(dialect.home)[0]}.` : undefined,
    kind: 'epic',
    title: withoutMarkup(epic.title),
    body: epic.body,
    state: epic.isFinished ? 'done' : undefined,
    fields: { ...data, heading: heading?.includes(epic.title) ? undefined : heading, references: inProject },
  };
  const spec = new Spec(item, nameOf(tasksFile), dialect, unique);
  const sections =
    read(tasksFile, (text) => outlineOf(text, { needsBoxes: true, takesParagraphs: !dialect.group })) ?? [];
  spec.addSections(sections);
  noteStrayCheckboxes(sections, nameOf(tasksFile), reader.remarks);
  return spec.items;
}
