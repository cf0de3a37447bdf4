import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { removeEmptyFolders } from '../../kernel/changes/journal.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { behindLink, type Destination, isBehindLink, type LedgerRow, put } from '../../kernel/writes/ledger.ts';
import { readSettings } from '../settings.ts';
import { Drafts } from './drafts.ts';
import { hostsIn } from './hosts.ts';
import { actorOf, type HostName } from './names.ts';

export interface Connection {
  host: HostName;
  /** Who the host's agent acts as. Absent once it is removed. */
  actor?: string;
  steps: LedgerRow[];
  dry_run?: boolean;
}

function save(destination: Destination, path: string, text: string, note: string): LedgerRow {
  const { root, dryRun } = destination;
  if (text) return { note, ...put(destination, path, text, note) };
  if (isBehindLink(root, path)) return behindLink(path);
  if (!dryRun) {
    rmSync(join(root, path), { force: true });
    removeEmptyFolders(root, [path]);
  }
  return { action: 'removed', path, note };
}

export function connect(
  context: Context,
  { host, remove, dryRun = context.dryRun }: { host: HostName; remove?: boolean; dryRun?: boolean },
): Report<Connection> {
  const { root } = context;
  if (!remove) readSettings(root);
  const [hosts, drafts] = [hostsIn(root), new Drafts(root)];
  const { server, hook, guide } = hosts[host];
  drafts.set(server, !remove);
  if (host !== 'vscode') drafts.set(hook, !remove);
  // VS Code runs Claude Code's hooks too, and would be primed twice.
  if (host === 'vscode' || host === 'claude')
    drafts.set(hosts.vscode.hook, drafts.has(hosts.vscode.server) && !drafts.has(hosts.claude.hook));
  const isShared = (): boolean =>
    Object.values(hosts).some((other) => other.guide.path === guide.path && drafts.has(other.server));
  if (!remove || !isShared()) drafts.set(guide, !remove);

  const steps = [...drafts.files].map(([path, { text, parts }]) =>
    save({ root, dryRun }, path, text, parts.join(', ')),
  );
  const actor = remove ? undefined : actorOf(host);
  return { result: { host, actor, steps, dry_run: dryRun || undefined }, metadata: { root } };
}
