import { resolve } from 'node:path';
import type { Host } from '../../components/store/state.ts';
import type { Context } from '../../core/kernel/verbs/declaration.ts';
import { type Repository, signsCommits } from '../../core/platform/git/repository.ts';
import { VERBS } from '../../core/verbs.ts';
import { parseArguments } from '../cli/parse-arguments.ts';
import { editFile, editText, runShell } from './editor.ts';
import { pastCommandsIn } from './past-commands.ts';
import type { Terminal } from './terminal.ts';

/** The UI's way to the world outside it. Aborting `ending` ends the session. */
export function createHost(
  context: Context,
  terminal: Terminal,
  ending: AbortController,
  repository?: Repository,
): Host {
  const { root } = context;
  return {
    context: {
      ...context,
      readStandardInput: undefined,
      signal: ending.signal,
      whileCommitting: async (work) =>
        (await signsCommits(root)) ? terminal.lend(work, { keepScreen: true }) : work(),
    },
    editFile: ({ path, line }) => terminal.lend(() => editFile({ path: resolve(root, path), line })),
    editText: (text) => terminal.lend(() => editText(text)),
    shell: (folder) => terminal.lend(() => runShell(folder)),
    pastCommands: pastCommandsIn(repository),
    copy: (text) => terminal.copy(text),
    parse: (name, words) => parseArguments(name, VERBS[name], words),
    describe: async (...answer) => (await import('./plain.ts')).plainText(...answer, terminal.size.columns - 3),
    // The whole process group stops, `npm start` included, before `kill` returns.
    suspend: () => void terminal.lend(async () => process.kill(0, 'SIGTSTP')),
    quit: () => ending.abort(),
  };
}
