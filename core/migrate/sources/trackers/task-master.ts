import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isMapping, type Mapping } from '../../../platform/documents/values.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { Source } from '../../item.ts';
import type { Adapter } from '../adapter.ts';
import { exportFile, isFolder, pathInProject } from '../files.ts';
import { jsonValues, type Row, rowOf } from '../json.ts';
import { idsIn, mappingOf, textOf } from '../markdown.ts';
import { uniqueNames } from '../names.ts';
import type { Reader } from '../reader.ts';
import { wordsOf } from '../states.ts';
import { type Issue, itemsOf, linksTo, required, stateOf } from './issues.ts';

const PLACES = ['.taskmaster/tasks/tasks.json', 'tasks/tasks.json', 'tasks.json'];
const DEFAULT_TAG = 'master';
/** A list of tasks in one of its shapes. Editors and build tools have files of the same name. */
const SIGNS = [/"tasks"\s*:\s*\[/, /"title"\s*:/, /"(?:testStrategy|subtasks|dependencies)"\s*:/];

/** Where a task or subtask stands in the file, which its record does not say. */
interface Setting {
  tag: string;
  description?: string;
  task?: Mapping;
}

function tagsIn(reader: Reader): [string, Mapping][] {
  const tags = [...jsonValues(reader.exportText(), reader.name)].flatMap((json): [string, Mapping][] => {
    const file = isMapping(json) ? json : {};
    if (Array.isArray(file.tasks)) return [[DEFAULT_TAG, file]];
    return Object.entries(file).map(([tag, content]) => [tag, mappingOf(content)]);
  });
  if (tags.some(([, { tasks }]) => Array.isArray(tasks))) return tags;
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${reader.name} has no list of tasks, at the top or under a tag`);
}

/** Each task, and after it its subtasks. */
function* rowsIn(reader: Reader, settings: WeakMap<Mapping, Setting>): Iterable<Row> {
  function* listed(list: unknown, place: string, setting: Setting): Iterable<Row> {
    if (!Array.isArray(list)) yield { place, problem: `its ${setting.task ? 'subtasks' : 'tasks'} are not a list` };
    for (const [index, json] of (Array.isArray(list) ? list : []).entries()) {
      const row = rowOf(`${place}, ${setting.task ? 'subtask' : 'task'} ${index + 1}`, json);
      if (row.record) settings.set(row.record, setting);
      yield row;
      if (row.record?.subtasks) yield* listed(row.record.subtasks, row.place, { ...setting, task: row.record });
    }
  }
  for (const [tag, { tasks, metadata }] of tagsIn(reader))
    yield* listed(tasks, `${reader.name}, tag ${tag}`, { tag, description: textOf(mappingOf(metadata).description) });
}

function readTasks(reader: Reader): Source {
  const settings = new WeakMap<Mapping, Setting>();
  const ids = new WeakMap<Mapping, string>();
  const unique = uniqueNames();
  const scope = pathInProject(reader.context.root, reader.location)?.replace(
    /(?:\.taskmaster\/)?(?:tasks\/)?[^/]+$/,
    '.',
  );

  function readTask(record: Mapping): Issue {
    const { tag = DEFAULT_TAG, description: aboutTag, task } = settings.get(record) ?? {};
    const { id: number, title, description, details, testStrategy, acceptanceCriteria, ...others } = record;
    const { dependencies, subtasks: _, ...fields } = others;
    const parent = task && ids.get(task);
    // Among subtasks a bare number is a sibling, and `7.1` is a subtask of any task.
    const named = (name: string): string => (parent && !name.includes('.') ? `${parent}.${name}` : `${tag}/${name}`);
    const id = unique(named(required(number, 'id')));
    ids.set(record, id);
    return {
      id,
      // Task Master gives a removed task's number out again, and changes the number of one that is moved.
      identity: [tag, textOf(task?.title), textOf(title)].map((text = '') => wordsOf(text.normalize())).join('/'),
      scope,
      kind: task ? 'criterion' : 'milestone',
      title,
      description,
      sections: { Details: details, 'Test strategy': testStrategy, 'Done when': task && acceptanceCriteria },
      criteria: task ? undefined : acceptanceCriteria,
      state: task && record.status === 'deferred' ? 'superseded' : stateOf(reader, id, record.status),
      parent,
      group: { name: tag, sort: 'tag', description: aboutTag },
      links: linksTo(idsIn(dependencies).map(named), { type: 'depends_on' }),
      fields,
    };
  }

  return { items: itemsOf(reader, rowsIn(reader, settings), readTask) };
}

const locateExport = exportFile((head) => SIGNS.every((sign) => sign.test(head)));

export const taskMaster: Adapter = {
  locate: (path, options) =>
    (isFolder(path) ? PLACES.map((place) => join(path, place)).filter(existsSync) : [path]).find((file) =>
      locateExport(file, options),
    ),
  read: readTasks,
};
