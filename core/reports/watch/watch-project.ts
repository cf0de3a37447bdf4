import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { dirname, join } from 'node:path';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import type { Project } from '../../model/project/project.ts';
import { statOf } from '../../platform/cache/stamps.ts';
import { errnoOf } from '../../platform/errors/aiwf-error.ts';
import { attempt } from '../../platform/errors/attempt.ts';

/** One commit or checkout is many events, so they are gathered for this long. */
const GATHER_MS = 50;
const POLL_MS = 1000;

const ANY_FILE = /^[^.].*(?<!\.lock|~)$/;
const TOWARDS_THE_PLAN = /^(aiwf\.yaml|\.aiwf|\.git|work|docs|adr|epics|gaps|decisions|contracts)$/;
const GIT_STATE = /^(HEAD|index|packed-refs|reftable|worktrees|aiwf-team.*\.json)$/;

function subfolders(folder: string): string[] {
  const entries = attempt(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  return entries.filter((entry) => entry.isDirectory()).map(({ name }) => join(folder, name));
}

const tree = (folder: string): string[] => [folder, ...subfolders(folder).flatMap(tree)];

/** Each folder to watch, with the names in it that matter. Node's recursive watch would open every file on Linux. */
function foldersOf({ root, repository }: Project, records?: string): Map<string, RegExp> {
  const folders = new Map<string, RegExp>();
  const add = (names: RegExp, paths: string[]): void => {
    for (const path of paths) folders.set(path, names);
  };
  add(TOWARDS_THE_PLAN, [root, join(root, 'work'), join(root, 'docs')]);
  add(ANY_FILE, [join(root, '.aiwf'), ...PROJECT_FOLDERS.flatMap((folder) => tree(join(root, folder)))]);
  if (records) add(/^work|\.json$/, [dirname(records), records]);
  if (repository) {
    const inGit = (name: string): string => join(repository.commonDir, name);
    add(GIT_STATE, [repository.commonDir, ...subfolders(inGit('worktrees'))]);
    add(ANY_FILE, [
      inGit('worktrees'),
      inGit('reftable'),
      ...tree(inGit('refs/heads')),
      ...tree(inGit('refs/remotes')),
    ]);
  }
  return folders;
}

interface ProjectWatcher {
  /** Watches the project's folders, and that of the workers' `records`. Call it after each change: there may be new ones. */
  follow(project: Project, records?: string): void;
  close(): void;
}

/** Calls back soon after a commit, a checkout or an edit of the plan, and does nothing in between. */
export function watchProject(onChange: () => void): ProjectWatcher {
  const watchers = new Map<string, FSWatcher>();
  let timer: NodeJS.Timeout | undefined;
  let isFollowing = false;

  function notifyIn(delay: number): void {
    timer ??= setTimeout(() => {
      timer = undefined;
      onChange();
    }, delay);
  }

  function open(key: string, folder: string, names: RegExp): void {
    try {
      const watcher = watch(folder, (_event, name) => {
        if (!name || names.test(name)) notifyIn(GATHER_MS);
      });
      watchers.set(
        key,
        watcher.on('error', () => notifyIn(POLL_MS)),
      );
      // A file may have been written into a new folder before its watch began.
      if (isFollowing) notifyIn(GATHER_MS);
    } catch (error) {
      // The system has run out of watches, so the next look is by the clock.
      if (errnoOf(error) !== 'ENOENT') notifyIn(POLL_MS);
    }
  }

  return {
    follow(project, records) {
      const unwanted = new Set(watchers.keys());
      for (const [folder, names] of foldersOf(project, records)) {
        const stats = statOf(folder);
        // A folder that was deleted and made again needs a new watch.
        const key = `${stats?.ino} ${stats?.birthtimeMs} ${folder}`;
        if (stats && !unwanted.delete(key)) open(key, folder, names);
      }
      for (const key of unwanted) {
        watchers.get(key)?.close();
        watchers.delete(key);
      }
      isFollowing = true;
    },
    close() {
      clearTimeout(timer);
      for (const watcher of watchers.values()) watcher.close();
    },
  };
}
