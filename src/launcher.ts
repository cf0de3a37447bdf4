#!/usr/bin/env node
// The `aiwf` executable. Most of a short command's time would go into compiling JavaScript, so this runs a bundle of
// `main.ts` from V8's bytecode, which it keeps for each command.
import { accessSync, constants, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import { HOOKS_FILE } from '../core/model/project/layout.ts';
import { findRoot } from '../core/model/project/root.ts';
import { readCache, writeCache } from '../core/platform/cache/cache-file.ts';
import { attempt } from '../core/platform/errors/attempt.ts';

/** Supplied by the build: the bundle that each command needs or, for one that has its own, its effect. */
declare const NEEDS: Record<string, 'main' | 'full' | 'reads' | 'commits'>;

function bytecodeFolder(): string {
  try {
    accessSync(__dirname, constants.W_OK);
    return join(__dirname, 'bytecode');
  } catch {
    const { XDG_CACHE_HOME, HOME = '/nonexistent' } = process.env;
    return join(XDG_CACHE_HOME || join(HOME, '.cache'), 'aiwf', 'bytecode');
  }
}

/** A command's own bundle knows no other command, which help would list and a hook might run. */
function canGoAlone(command: string, args: string[]): boolean {
  if (args.some((word) => word === '--help' || word === '-h' || `${command} ${word}` in NEEDS)) return false;
  if (NEEDS[command] === 'reads') return true;
  const isElsewhere = args.some((word) => /^--(?:root|worktree)\b/.test(word));
  return !isElsewhere && !existsSync(join(findRoot('.'), HOOKS_FILE));
}

function bundleFor(args: string[], command = ''): string {
  if (args.length === 0 || /^(--help|-h|--version|-v)$/.test(args.join(' '))) return 'help';
  // When flags come first, any word may turn out to be the command.
  const need = NEEDS[command] ?? (args.some((word) => NEEDS[word] === 'full') ? 'full' : 'main');
  if (need === 'main' || need === 'full') return need;
  return canGoAlone(command, args) ? command.replace(' ', '-') : 'main';
}

function launch(args: string[]): void {
  const command = [args.slice(0, 2).join(' '), args[0] ?? ''].find((name) => Object.hasOwn(NEEDS, name));
  const bundle = bundleFor(args, command);
  const filename = join(__dirname, `${bundle}.js`);
  const cacheFile = join(
    bytecodeFolder(),
    `${bundle}.${(!args.includes('--help') && command?.replace(' ', '-')) || 'other'}`,
  );
  const cachedData = readCache(cacheFile);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  if (!cachedData || script.cachedDataRejected) {
    // By then V8 has compiled exactly the functions that this command runs.
    process.on('exit', (status) => status === 0 && writeCache(cacheFile, script.createCachedData()));
  }
  script.runInThisContext()(require, pathToFileURL(filename).href);
}

function refuse(status: number, message: string): void {
  process.stderr.write(`${message}\n`);
  process.exitCode = status;
}

const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)))
  refuse(3, `[SYSTEM.PLATFORM.UNSUPPORTED] aiwf needs Node 20.19, or 22.12 or newer, and this is ${process.version}`);
else if (!attempt(() => process.cwd()))
  refuse(
    2,
    '[USER.INPUT.MISSING_FILE] this folder has been removed, as a worktree is when it lands\n  Hint: `cd` to another',
  );
else launch(process.argv.slice(2));
