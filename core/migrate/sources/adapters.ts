import { AiwfError } from '../../errors/aiwf-error.ts';
import { ADAPTER_NAMES, type AdapterName, LOOKS_FOR } from '../adapter-names.ts';
import type { Adapter } from './adapter.ts';
import { backlogMd } from './backlog-md/adapter.ts';
import { backlogit } from './backlogit/adapter.ts';
import { checklist } from './checklist/adapter.ts';
import { documents } from './documents.ts';

const ADAPTERS: Record<AdapterName, Adapter> = { 'backlog-md': backlogMd, backlogit, checklist, documents };

/** The first adapter that recognises a path, or the one that was named. `typed` is what messages call the path. */
export function detect(
  path: string,
  typed: string,
  named?: AdapterName,
): { name: AdapterName; adapter: Adapter; location: string } {
  const tried = named ? [named] : ADAPTER_NAMES;
  for (const name of tried) {
    const location = ADAPTERS[name].locate(path, { wasNamed: named !== undefined });
    if (location) return { name, adapter: ADAPTERS[name], location };
  }
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${typed} holds no backlog of these formats`, {
    details: Object.fromEntries(tried.map((name) => [name, LOOKS_FOR[name]])),
    hint: named
      ? 'Leave out --adapter to try every format'
      : 'For a file of plain bullets, pass --adapter checklist; `aiwf classify` shows how documents are read',
  });
}
