import { AiwfError } from '../../errors/aiwf-error.ts';
import { ADAPTER_NAMES, type AdapterName, LOOKS_FOR } from '../adapter-names.ts';
import type { Remarks } from '../report.ts';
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
  named: AdapterName | undefined,
  remarks: Remarks,
): { name: AdapterName; adapter: Adapter; location: string } {
  const tried = named ? [named] : ADAPTER_NAMES;
  const locate = (name: AdapterName): string | undefined =>
    ADAPTERS[name].locate(path, { wasNamed: named !== undefined });
  for (const [index, name] of tried.entries()) {
    const location = locate(name);
    if (!location) continue;
    // Any backlog of markdown files would pass for documents too.
    const others = tried
      .slice(index + 1)
      .filter((other) => (other !== 'documents' || name === 'checklist') && locate(other));
    for (const other of others) remarks.note(typed, `it was read as ${name}; --adapter ${other} would find more`);
    return { name, adapter: ADAPTERS[name], location };
  }
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${typed} holds no backlog of these formats`, {
    details: Object.fromEntries(tried.map((name) => [name, LOOKS_FOR[name]])),
    hint: named
      ? 'Leave out --adapter to try every format'
      : 'For a file of plain bullets, pass --adapter checklist; `aiwf classify` shows how documents are read',
  });
}
