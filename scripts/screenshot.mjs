// Draws the pictures in docs/ from what the built program paints on the demo. After a build: node scripts/screenshot.mjs
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openTerminal } from '../bench/terminal.mjs';
import { terminalSvg } from './terminal-svg.mjs';

const COLUMNS = 124;

/** The steps are keys to type, and what to wait for. */
const PICTURES = {
  agents: {
    title: 'Three stand-in agents at work',
    args: ['--work'],
    lines: 22,
    steps: [/(?:working.*){3}/s, 'g', /❯.*working.*Making M-/s],
  },
  harvest: {
    title: 'An idea being harvested as a gap',
    args: ['--screen=stash'],
    lines: 24,
    steps: [/Ideas/, 'j', /Likely|❯/, '\r', /Harvest/],
  },
  board: { title: 'The board', args: ['--screen=board'], lines: 18, steps: [/To land \(1\)/, 'll', /❯ →/] },
};

for (const [name, { title, args, lines, steps }] of Object.entries(PICTURES)) {
  const TMPDIR = mkdtempSync(join(tmpdir(), 'aiwf-'));
  const ui = openTerminal(['demo', ...args], { env: { ...process.env, TMPDIR }, columns: COLUMNS, lines });
  for (const step of steps) await (typeof step === 'string' ? ui.type(step) : ui.until(step));
  writeFileSync(`docs/${name}.svg`, terminalSvg(ui.rows, { title, columns: COLUMNS }));
  await ui.quit();
  rmSync(TMPDIR, { recursive: true });
}
