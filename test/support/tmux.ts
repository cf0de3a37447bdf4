import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, vi } from 'vitest';
import { PROGRAM, scratchFolder } from './project.ts';

export const hasTmux = spawnSync('tmux', ['-V']).status === 0;

const PATIENCE = { timeout: 30_000, interval: 100 };

/** A shell in a real terminal of its own, where `aiwf` is the built program. */
export async function openShell({ root }, { columns = 120, rows = 30 } = {}) {
  const folder = scratchFolder('tmux');
  const record = join(folder, 'output');
  // A socket's path must be short, which on macOS that of the temporary folder is not.
  const server = ['-u', '-L', `aiwf-test-${basename(folder)}`, '-f', '/dev/null'];
  const env = { ...process.env, TMUX: undefined, PS1: '$ ', NODE: process.execPath, PROGRAM };
  const tmux = (...args) => execFileSync('tmux', [...server, ...args], { encoding: 'utf8', env });
  tmux('new-session', '-d', '-x', `${columns}`, '-y', `${rows}`, '-c', root, 'bash', '--norc', '--noprofile');
  onTestFinished(() => void tmux('kill-server'));
  tmux('pipe-pane', `cat > '${record}'`);

  const shell = {
    tmux,
    screen: () => tmux('capture-pane', '-p'),
    /** All that was written to the terminal. */
    output: () => readFileSync(record, 'utf8'),
    modes: () =>
      tmux('display-message', '-p', 'alternate #{alternate_on} cursor #{cursor_flag} wrap #{wrap_flag}').trim(),
    keys: (...keys) => tmux('send-keys', ...keys),
    enter: (line) => tmux('send-keys', '-l', `${line}\r`),
    until: (check) => vi.waitFor(check, PATIENCE),
    shows: (text) => shell.until(() => expect(shell.screen()).toMatch(text)),
    /** Gives the exit status of the last command, having checked that the terminal is as a shell expects it. */
    async isRestored() {
      await shell.until(() => expect(shell.modes()).toBe('alternate 0 cursor 1 wrap 1'));
      await shell.shows(/\$\s*$/);
      shell.enter('echo "exit $? $([ "$(stty -g)" = "$MODES" ] && echo same)."');
      await shell.shows(/^exit \d+ same\./m);
      return Number(/^exit (\d+)/m.exec(shell.screen())[1]);
    },
  };
  shell.enter(`PS1='$ '; aiwf() { "$NODE" "$PROGRAM" "$@"; }; MODES=$(stty -g); echo "ready $((6 * 7))"`);
  await shell.shows('ready 42');
  return shell;
}
