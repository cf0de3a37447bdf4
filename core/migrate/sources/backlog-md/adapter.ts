import { basename } from 'node:path';
import type { Item, State } from '../../item.ts';
import { inNaturalOrder } from '../../natural-order.ts';
import type { Remarks } from '../../report.ts';
import type { Adapter } from '../adapter.ts';
import { takeCriteria } from '../criteria.ts';
import { markdownFiles, stemOf } from '../files.ts';
import { idsIn, type Markdown, requireFrontMatter, textOf } from '../markdown.ts';
import { meansBlocked, stateNamed, unknownStatus } from '../states.ts';
import { type BacklogConfig, findBacklogFolder, readBacklogConfig } from './config.ts';
import { normalise, withParents } from './parents.ts';

/** Oldest first, since an id that was given out again belongs to the later item. */
const FOLDERS: [folder: string, kind: Item['kind']][] = [
  ['archive/milestones', 'epic'],
  ['milestones', 'epic'],
  ['archive/tasks', 'task'],
  ['completed', 'task'],
  ['tasks', 'task'],
  ['archive/drafts', 'idea'],
  ['drafts', 'idea'],
  ['decisions', 'adr'],
];

const isItemFile = (path: string): boolean => !/^readme\.md$/i.test(basename(path));

/** Dates are in UTC, with or without a time, and start with the year or else with the day. */
function timestampOf(date = ''): string | undefined {
  const yearFirst = date.replace(/^(\d\d)[-/.](\d\d)[-/.](?:20)?(\d\d)\b/, '20$3-$2-$1');
  const [, day, time = '00:00'] = /^(\d{4}-\d\d-\d\d)(?:[ T](\d\d:\d\d))?/.exec(yearFirst) ?? [];
  const timestamp = `${day}T${time}:00Z`;
  return day && !Number.isNaN(Date.parse(timestamp)) ? timestamp : undefined;
}

/** A status of the project's own means what its place on the board suggests. Blocked and cancelled can be anywhere. */
function stateOfColumn(status: string, { statuses }: BacklogConfig): State {
  const board = statuses.filter((name) => !meansBlocked(name) && stateNamed(name) !== 'cancelled');
  const column = board.findIndex((name) => name.toLowerCase() === status.toLowerCase());
  if (column <= 0) return 'open';
  const [before, after] = [board.slice(0, column).map(stateNamed), board.slice(column + 1).map(stateNamed)];
  if (after.includes('open') && !before.includes('started')) return 'open';
  return after.length === 0 || before.includes('done') ? 'done' : 'started';
}

function stateOf({ id, path, kind, fields }: Item, config: BacklogConfig, remarks: Remarks): State | undefined {
  const status = textOf(fields?.status);
  const named = stateNamed(status);
  if (path.startsWith('archive/')) return 'cancelled';
  if (path.startsWith('completed/')) return named === 'cancelled' ? named : 'done';
  if (kind === 'idea') return 'open';
  if (named || !status) return named;
  const state = stateOfColumn(status, config);
  remarks.note(id, unknownStatus(status, state));
  return state;
}

function readItem(path: string, file: Markdown, config: BacklogConfig, remarks: Remarks): Item {
  const { id: writtenId, title, dependencies, ...fields } = requireFrontMatter(file, path);
  const [idInName = '', ...titleInName] = stemOf(path).split(' - ');
  const id = textOf(writtenId) ?? idInName;
  if (!textOf(writtenId) || !textOf(title)) remarks.note(id, "its id or title is missing, so its file's name was used");
  const kind = FOLDERS.find(([folder]) => path.startsWith(`${folder}/`))?.[1] ?? 'task';
  const item: Item = {
    id,
    path,
    identity: [config.projectName, normalise(id), textOf(fields.created_date)].join(' '),
    kind,
    title: textOf(title) ?? (titleInName.join(' ').replaceAll('-', ' ') || id),
    ...(kind === 'adr' ? { body: file.body } : takeCriteria(file.body)),
    discarded: path.startsWith('archive/'),
    links: idsIn(dependencies).map((other) => ({ type: 'depends_on', other })),
    idea: { created_at: timestampOf(textOf(fields.created_date)) },
    fields: meansBlocked(textOf(fields.status)) ? { blocked: fields.status, ...fields } : fields,
  };
  return { ...item, state: stateOf(item, config, remarks) };
}

export const backlogMd: Adapter = {
  locate: findBacklogFolder,
  read(reader) {
    const { location, remarks } = reader;
    const config = readBacklogConfig(location);
    const filesIn = (folder: string): string[] => markdownFiles(location, folder).filter(isItemFile);
    const paths = FOLDERS.flatMap(([folder]) => filesIn(folder));
    const items = reader.each(paths, (path, file) => readItem(path, file, config, remarks));
    for (const path of filesIn('docs')) {
      remarks.skip(stemOf(path).split(' - ')[0] ?? '', path, 'docs are not part of a plan, and stay where they are');
    }
    const ordered = inNaturalOrder(items, ({ kind, id }) => `${kind} ${normalise(id)}`);
    return { items: withParents(ordered, config, remarks), normalise };
  },
};
