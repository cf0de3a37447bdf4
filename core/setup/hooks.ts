import { chmodSync, renameSync, rmSync, statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { type Destination, isTaken, type Ledger, type LedgerRow } from '../kernel/writes/ledger.ts';
import { isInside } from '../model/entities/paths.ts';
import type { Config } from '../model/project/config.ts';
import { readText } from '../platform/documents/read-text.ts';
import { replaceFile } from '../platform/documents/replace-file.ts';
import { AiwfError, asAiwfError, errnoOf } from '../platform/errors/aiwf-error.ts';
import { askGit } from '../platform/git/git.ts';
import type { Repository } from '../platform/git/repository.ts';
import { findProgram, isExecutable } from '../platform/programs/find-program.ts';
import { HOOKS, type Hook, hookScript, markerOf } from './hook-scripts.ts';

/** What is under a hook's name now. */
interface HookFile {
  hook: Hook;
  path: string;
  /** Absent if there is no file. */
  text?: string;
  isOurs: boolean;
  /** There can be no file, since `core.hooksPath` is something like `/dev/null`. */
  isOff?: boolean;
}

export const HOOKS_OFF = 'core.hooksPath is no folder, so git runs no hooks here';

export async function hooksFolder({ root, top, commonDir }: Repository): Promise<string> {
  const configured = await askGit(root, ['config', '--path', 'core.hooksPath']);
  return configured ? resolve(top, configured) : join(commonDir, 'hooks');
}

export function readHook(folder: string, hook: Hook): HookFile {
  const path = join(folder, hook);
  try {
    const text = isTaken(path) ? readText(path, { limit: Number.POSITIVE_INFINITY }) : undefined;
    return { hook, path, text, isOurs: text?.includes(markerOf(hook)) ?? false };
  } catch (cause) {
    if (errnoOf(cause) === 'ENOTDIR') return { hook, path, isOurs: false, isOff: true };
    throw new AiwfError('SYSTEM.IO.FAILED', `the ${hook} hook cannot be read: ${asAiwfError(cause).message}`, {
      hint: 'Make it readable, or move it away',
      cause,
    });
  }
}

export const isWanted = (hook: Hook, config: Config): boolean => hook !== 'post-commit' || config.updateStatusMd;

/** In one step, since a shell may be reading the old script at this moment. */
const writeHook = ({ hook, path }: HookFile): void => void replaceFile(path, hookScript(hook), 0o755);

type Outcome = Omit<LedgerRow, 'path'> & { collides?: boolean };

function retire({ path, isOurs }: HookFile, dryRun?: boolean): Outcome {
  if (isOurs && !dryRun) rmSync(path);
  return { action: isOurs ? 'removed' : 'skipped', note: 'status_md.auto_update is off' };
}

function install(file: HookFile, dryRun?: boolean): Outcome {
  const { hook, path, text, isOurs, isOff } = file;
  if (isOff) return { action: 'skipped', note: HOOKS_OFF };
  if (text === hookScript(hook) && isExecutable(path)) return { action: 'preserved' };
  if (text === undefined || isOurs) {
    if (!dryRun) writeHook(file);
    return { action: isOurs ? 'updated' : 'created' };
  }
  const local = `${path}.local`;
  if (isTaken(local)) return { action: 'skipped', note: `it is not ours, and ${hook}.local is taken`, collides: true };
  if (!dryRun) {
    renameSync(path, local);
    chmodSync(local, statSync(local).mode | 0o111);
    writeHook(file);
  }
  return { action: 'migrated', note: `your hook is now ${hook}.local, and runs first` };
}

function remarkOn({ root, gitDir, commonDir, prefix }: Repository, path: string): string | undefined {
  if (prefix) return 'acts only on a project at the top of the repository';
  if (!findProgram('aiwf', root)) return 'needs aiwf, which is not on PATH';
  return gitDir !== commonDir && isInside(path, commonDir) ? 'shared by all worktrees' : undefined;
}

/** All three, so that one that cannot be read stops set-up before anything is written. */
export async function readHooks(repository: Repository): Promise<HookFile[]> {
  const folder = await hooksFolder(repository);
  return HOOKS.map((hook) => readHook(folder, hook));
}

export function installHooks(
  { root, dryRun }: Destination,
  repository: Repository,
  files: readonly HookFile[],
  config: Config,
): Ledger {
  const ledger: Ledger = { steps: [], collisions: [] };
  for (const file of files) {
    const { action, note, collides } = (isWanted(file.hook, config) ? install : retire)(file, dryRun);
    const path = isInside(file.path, root) ? relative(root, file.path) : file.path;
    ledger.steps.push({ action, path, note: note ?? remarkOn(repository, file.path) });
    if (collides) ledger.collisions.push(file.hook);
  }
  return ledger;
}
