import { readFileSync } from 'node:fs';
import type { Host } from '../../components/store/state.ts';
import { replaceFile } from '../../core/platform/documents/replace-file.ts';
import { attempt } from '../../core/platform/errors/attempt.ts';
import { type Repository, statePath } from '../../core/platform/git/repository.ts';

const MOST_KEPT = 50;

/** One line each, newest first, among this worktree's other state. Failing to keep them is not worth a message. */
export function pastCommandsIn(repository: Repository | undefined): Host['pastCommands'] {
  const file = repository ? statePath(repository, 'palette-history') : '';
  const read = (): string[] => attempt(() => readFileSync(file, 'utf8').split('\n').filter(Boolean)) ?? [];
  return {
    read,
    add(line) {
      const lines = [...new Set([line, ...read()])].slice(0, MOST_KEPT);
      if (file && !line.includes('\n')) attempt(() => replaceFile(file, lines.join('\n')));
    },
  };
}
