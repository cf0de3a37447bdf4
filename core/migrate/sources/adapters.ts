import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { ADAPTER_NAMES, type AdapterName, LOOKS_FOR } from '../adapter-names.ts';
import type { Remarks } from '../report.ts';
import type { Adapter } from './adapter.ts';
import { backlogMd } from './backlog-md/adapter.ts';
import { backlogit } from './backlogit/adapter.ts';
import { checklist } from './checklist/adapter.ts';
import { documents } from './documents.ts';
import { isFolder } from './files.ts';
import { kiro } from './specs/kiro.ts';
import { openspec } from './specs/openspec.ts';
import { specKit } from './specs/spec-kit.ts';
import { beads } from './trackers/beads.ts';
import { github } from './trackers/github.ts';
import { jira } from './trackers/jira.ts';
import { linear } from './trackers/linear.ts';
import { taskMaster } from './trackers/task-master.ts';

const ADAPTERS: Record<AdapterName, Adapter> = {
  'backlog-md': backlogMd,
  backlogit,
  checklist,
  documents,
  beads,
  'task-master': taskMaster,
  openspec,
  kiro,
  'spec-kit': specKit,
  github,
  jira,
  linear,
};

interface Detected {
  name: AdapterName;
  adapter: Adapter;
  location: string;
}

/** Those of some adapters that recognise a path. */
export function locate(path: string, names: readonly AdapterName[], wasNamed = false): Detected[] {
  const among = (some: readonly AdapterName[]): Detected[] =>
    some.flatMap((name) => {
      const location = ADAPTERS[name].locate(path, { wasNamed });
      return location ? { name, adapter: ADAPTERS[name], location } : [];
    });
  // Any folder of markdown would pass for documents too, and any file of tasks for a checklist.
  const lastResort = isFolder(path) ? 'documents' : 'checklist';
  const found = among(names.filter((name) => name !== lastResort));
  return found.length > 0 ? found : among(names.filter((name) => name === lastResort));
}

/** The first adapter that recognises a path, or the one that was named. `typed` is what messages call the path. */
export function detect(path: string, typed: string, named: AdapterName | undefined, remarks: Remarks): Detected {
  if (/\.(?:xlsx?|ods|numbers)$/i.test(path))
    throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${typed} is a workbook`, { hint: 'Save its sheet as CSV' });
  const tried = named ? [named] : ADAPTER_NAMES;
  const [found, ...others] = locate(path, tried, named !== undefined);
  for (const { name } of others) remarks.note(typed, `it also holds a source for --adapter ${name}`);
  if (found) return found;
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${typed} holds no backlog of these formats`, {
    details: Object.fromEntries(tried.map((name) => [name, LOOKS_FOR[name]])),
    hint: named
      ? 'Leave out --adapter to try every format'
      : 'Name the format with --adapter to learn what it lacks. For a file of plain bullets, pass --adapter checklist',
  });
}
