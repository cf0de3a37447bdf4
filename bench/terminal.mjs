// Runs the built UI through pipes that pose as a terminal.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { PROGRAM } from './measure.mjs';

const AS_TERMINAL = fileURLToPath(new URL('./as-terminal.cjs', import.meta.url));
const END_OF_FRAME = '\x1b[?2026l';
const PATIENCE_MS = 120_000;

export function openTerminal(args, { cwd, env = process.env, columns = 120, lines = 40 }) {
  const own = { ...env, TERM: 'xterm', COLUMNS: columns, LINES: lines, NO_COLOR: undefined };
  const child = spawn(process.execPath, ['--require', AS_TERMINAL, PROGRAM, ...args], { cwd, env: own });
  const [ended, frames] = [once(child, 'close'), new EventEmitter()];
  /** The screen, with its styles. */
  const rows = Array(lines).fill('');
  let pending = '';
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    pending += chunk;
    if (!pending.endsWith(END_OF_FRAME)) return;
    const at = performance.now();
    for (const [, row, text] of pending.replaceAll('\x1b', '␛').matchAll(/␛\[(\d+);1H␛\[K((?:[^␛]|␛\[\d+m)*)/g))
      rows[row - 1] = text;
    pending = '';
    frames.emit('frame', at);
  });
  const nextFrame = async () => (await once(frames, 'frame', { signal: AbortSignal.timeout(PATIENCE_MS) }))[0];
  const text = () => rows.join('\n').replace(/␛\[\d+m/g, '');
  return {
    rows,
    text,
    /** Gives the moment at which it came. */
    nextFrame,
    type: (keys) => child.stdin.write(keys),
    async until(pattern) {
      while (!pattern.test(text())) await nextFrame();
    },
    async usage() {
      child.kill('SIGUSR2');
      return JSON.parse(await once(child.stderr, 'data'));
    },
    quit() {
      child.stdin.write('\x03');
      return ended;
    },
  };
}
