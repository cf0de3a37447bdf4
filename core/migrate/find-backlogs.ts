import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import { attempt } from '../platform/errors/attempt.ts';
import { ADAPTER_NAMES, type Backlog } from './adapter-names.ts';
import { locate } from './sources/adapters.ts';

const EXPORT = /\.(?:csv|tsv|jsonl?)$/i;
/** Nearly every repository has documents, and they are seldom its backlog. */
const SOUGHT = ADAPTER_NAMES.filter((name) => name !== 'documents');

/** What cannot be read is no reason for the command that only mentions backlogs to fail. */
const orNone = <T>(look: () => T[]): T[] => attempt(look) ?? [];

/** The backlogs that other tools keep in a project, and the exports that lie at its root. Paths count from `cwd`. */
export function findBacklogs(root: string, cwd = root): Backlog[] {
  const inFolder = SOUGHT.flatMap((name) => orNone(() => locate(root, [name])));
  const exported = orNone(() => readdirSync(root))
    .filter((name) => EXPORT.test(name))
    .flatMap((name) => orNone(() => locate(join(root, name), SOUGHT)));
  return [...inFolder, ...exported].map(({ name, location }) => ({
    adapter: name,
    path: relative(cwd, location) || '.',
  }));
}
