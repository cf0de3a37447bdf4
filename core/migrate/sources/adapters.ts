import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { ADAPTER_NAMES, type AdapterName, LOOKS_FOR } from '../adapter-names.ts';
import type { Remarks } from '../report.ts';
import type { Adapter } from './adapter.ts';
import { backlogMd } from './backlog-md/adapter.ts';
import { backlogit } from './backlogit/adapter.ts';
import { checklist } from './checklist/adapter.ts';
import { documents } from './documents.ts';

const ADAPTERS: Record<AdapterName, Adapter> = { 'backlog-md': backlogMd, backlogit, checklist, documents };

interface Detected {
  name: AdapterName;
  adapter: Adapter;
  location: string;
}

/** The first adapter that recognises a path, or the one that was named. `typed` is what messages call the path. */
export function detect(path: string, typed: string, named: AdapterName | undefined, remarks: Remarks): Detected {
  const tried = named ? [named] : ADAPTER_NAMES;
  const located = (names: AdapterName[]): Detected[] =>
    names.flatMap((name) => {
      const location = ADAPTERS[name].locate(path, { wasNamed: named !== undefined });
      return location ? { name, adapter: ADAPTERS[name], location } : [];
    });
  // Any backlog of markdown files would pass for documents too, so those are a last resort.
  const [first, ...others] = located(tried.filter((name) => name !== 'documents'));
  for (const { name } of others) remarks.note(typed, `it also holds a source for --adapter ${name}`);
  const found = first ?? located(tried.filter((name) => name === 'documents'))[0];
  if (found) return found;
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${typed} holds no backlog of these formats`, {
    details: Object.fromEntries(tried.map((name) => [name, LOOKS_FOR[name]])),
    hint: named
      ? 'Leave out --adapter to try every format'
      : 'For a file of plain bullets, pass --adapter checklist; `aiwf classify` shows how documents are read',
  });
}
