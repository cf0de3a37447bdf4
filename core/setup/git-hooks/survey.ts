import { existsSync, readFileSync, statSync } from 'node:fs';
import { basename, delimiter, join, relative, resolve } from 'node:path';
import { isTaken } from '../../kernel/writes/ledger.ts';
import { isInside } from '../../model/entities/paths.ts';
import type { Config } from '../../model/project/config.ts';
import { destinationOf } from '../../platform/documents/real-path.ts';
import { AiwfError, asAiwfError, errnoOf } from '../../platform/errors/aiwf-error.ts';
import { askGit, nulSeparated } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { editedAmong } from '../../platform/git/status.ts';
import { isExecutable } from '../../platform/programs/find-program.ts';
import { canBeRenamed, MANAGERS, type Manager } from './managers.ts';
import { HOOKS, type Hook } from './names.ts';
import { hookCommand, markerOf } from './scripts.ts';

/** What is under a hook's name now. */
export interface HookFile {
  hook: Hook;
  path: string;
  /** Absent if there is no file. */
  text?: string;
  /** Of `<name>.local`. */
  localText?: string;
  isOurs: boolean;
  /** Git has this very text. */
  isTracked: boolean;
}

/** A repository's hooks, and whose they are. */
export interface HookSurvey {
  repository: Repository;
  files: HookFile[];
  /** There can be no file, since `core.hooksPath` is something like `/dev/null`. */
  isOff: boolean;
  manager?: Manager;
  /** Why the folder is no place for a file of ours. */
  foreign?: string;
  /** aiwf is on PATH only because npx or an npm script started it, so a hook would not find it. */
  isThroughNpm: boolean;
}

export const HOOKS_OFF = 'core.hooksPath is no folder, so git runs no hooks here';

export const isWanted = (hook: Hook, config: Config): boolean => hook !== 'post-commit' || config.updateStatusMd;

function textAt(path: string): string | undefined {
  try {
    return isTaken(path) ? readFileSync(path, 'utf8') : undefined;
  } catch (cause) {
    if (errnoOf(cause) === 'ENOTDIR') return undefined;
    throw new AiwfError(
      'SYSTEM.IO.FAILED',
      `the ${basename(path)} hook cannot be read: ${asAiwfError(cause).message}`,
      {
        hint: 'Make it readable, or move it away',
        cause,
      },
    );
  }
}

function isThroughNpm(): boolean {
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isExecutable(join(folder, 'aiwf')));
  return folders.length > 0 && folders.every((folder) => /node_modules\/\.bin\/?$/.test(folder));
}

/** It reads all three, so that one that cannot be read stops set-up before anything is written. */
export async function surveyHooks(repository: Repository): Promise<HookSurvey> {
  const { root, top, commonDir } = repository;
  const configured = await askGit(root, ['config', '--path', 'core.hooksPath']);
  const folder = configured ? resolve(top, configured) : join(commonDir, 'hooks');
  const real = destinationOf(folder) ?? folder;
  const isGits = isInside(real, commonDir);
  const isHere = !isGits && isInside(real, top);
  const tracked = isHere ? nulSeparated(await askGit(top, ['ls-files', '-z', '--', real])) : [];
  const edited = await editedAmong(top, tracked);
  const asTracked = tracked.filter((path) => !edited.includes(path));
  const files = HOOKS.map((hook): HookFile => {
    const [path, text] = [join(folder, hook), textAt(join(folder, hook))];
    const isOurs = text?.includes(markerOf(hook)) ?? false;
    const isTracked = asTracked.includes(relative(top, join(real, hook)));
    return { hook, path, text, isOurs, isTracked, localText: isOurs ? textAt(`${path}.local`) : undefined };
  });
  const evidence = [configured, ...files.flatMap(({ text, localText }) => [text, localText])].join('\n');
  const manager =
    MANAGERS.find(({ signature }) => signature.test(evidence)) ??
    MANAGERS.find((each) => each.files.some((name) => existsSync(join(top, name))));

  let foreign: string | undefined;
  if (manager && configured && manager.signature.test(configured)) foreign = `${manager.name} manages the hooks`;
  else if (tracked.length > 0) foreign = 'git tracks that folder';
  else if (!isGits && !isHere) foreign = 'other repositories may use that folder';
  const isOff = existsSync(folder) && !statSync(folder).isDirectory();
  return { repository, files, isOff, manager, foreign, isThroughNpm: isThroughNpm() };
}

/** Why no hook of ours may be put under this name. */
export function obstacleTo({ text, path }: HookFile, survey: HookSurvey): string | undefined {
  if (survey.manager) return `${survey.manager.name} manages the hooks`;
  if (survey.foreign) return survey.foreign;
  if (text !== undefined && !isExecutable(path)) return 'your hook is switched off, and stays so';
  if (text !== undefined && !canBeRenamed(text)) return 'your hook may need to keep its name';
  return survey.isThroughNpm ? 'a hook would not find an aiwf that only npm puts on PATH' : undefined;
}

/** Whether a hook of ours stands where an earlier release should not have put it. One that the team committed is theirs. */
export const isIntruder = ({ isOurs, isTracked, localText }: HookFile, { foreign }: HookSurvey): boolean =>
  isOurs && ((localText !== undefined && !canBeRenamed(localText)) || (foreign !== undefined && !isTracked));

/** The file in which the team says what this hook runs. */
export function settingsFor({ hook, path }: HookFile, { manager, repository: { top } }: HookSurvey): string {
  const named = manager?.settingsFor?.(hook) ?? manager?.files.find((name) => existsSync(join(top, name)));
  return manager ? join(top, named ?? manager.files[0] ?? '') : path;
}

/** Whether the team has added our line for this plan. */
export function hasOurLine(file: HookFile, survey: HookSurvey): boolean {
  const lines = (textAt(settingsFor(file, survey)) ?? '').replace(/^\s*#.*/gm, '');
  const [, ...endings] = lines.split(hookCommand(file.hook, survey.repository.prefix));
  return endings.some((ending) => !/^(?:[\w.-]|\/\w| +--root)/.test(ending));
}
