// Draws docs/demo.svg from what the built program paints on the demo. After a build: node scripts/screenshot.mjs
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import stringWidth from 'string-width';

const [COLUMNS, LINES] = [116, 27];
const KEYS = 'jjj';
const LAST_TO_APPEAR = 'Regulars pay with one tap';

const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;
const [PAPER, INK] = ['#1b1d24', '#dcdfe6'];
const COLOURS = { 31: '#f07178', 32: '#8fcf7a', 33: '#e8c16d', 35: '#cf9bf0', 36: '#63c7d6' };
const STYLES = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  7: { inverse: true },
  22: { bold: false, dim: false },
  23: { italic: false },
  27: { inverse: false },
  39: { colour: undefined },
};

/** Each row of the screen, with its styles. */
async function screenOfDemo() {
  const TMPDIR = mkdtempSync(join(tmpdir(), 'aiwf-screenshot-'));
  const env = { ...process.env, TMPDIR, COLUMNS, LINES, TERM: 'xterm', NO_COLOR: undefined };
  const child = spawn(process.execPath, ['--require', './bench/as-terminal.cjs', 'dist/aiwf.js', 'demo'], { env });
  child.stderr.pipe(process.stderr);
  child.stdin.write(KEYS);
  let output = '';
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    output += chunk;
    if (output.includes(LAST_TO_APPEAR) && child.stdin.writable) child.stdin.end('q');
  });
  await once(child, 'close');
  rmSync(TMPDIR, { recursive: true });
  const rows = [];
  const painted = output.replaceAll('\x1b', '␛').matchAll(/␛\[(\d+);1H␛\[K((?:[^␛]|␛\[\d+m)*)/g);
  for (const [, row, text] of painted) rows[row - 1] = text;
  if (rows.length !== LINES) throw new Error(`the demo painted ${rows.length} rows of ${LINES}`);
  return rows;
}

/** Stretches of one style. Bars and rules come apart from letters, since fonts draw them with gaps. */
function* runsOf(row) {
  let [style, column] = [{}, 0];
  for (const [text, code] of row.matchAll(/␛\[(\d+)m|█+|░+|│|[^␛█░│]+/g)) {
    if (code) style = { ...style, ...(COLOURS[code] ? { colour: COLOURS[code] } : STYLES[code]) };
    else yield { ...style, text, column };
    column += code ? 0 : stringWidth(text);
  }
}

const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const rounded = (length) => Number(length.toFixed(1));

function shapesOf({ text, column, colour = INK, bold, dim, italic, inverse }, line) {
  const [x, y] = [MARGIN + column * CELL.width, MARGIN + line * CELL.height];
  const cells = (part) => stringWidth(part) * CELL.width;
  const box = (left, inset, width, opacity) =>
    `<rect x="${rounded(left)}" y="${y + inset}" width="${rounded(width)}" height="${CELL.height - 2 * inset}" fill="${colour}" opacity="${opacity}" shape-rendering="crispEdges"/>`;
  if (text === '│') return box(x + CELL.width / 2, 0, 1, 0.3);
  if (/^[█░]/.test(text)) return box(x, 4, cells(text), dim ? 0.18 : 1);
  const looks = `${bold ? ' font-weight="bold"' : ''}${italic ? ' font-style="italic"' : ''}${dim ? ' opacity="0.6"' : ''}`;
  const words = Array.from(text.matchAll(/\S+(?: \S+)*/g), ({ 0: phrase, index }) => {
    const place = `x="${rounded(x + cells(text.slice(0, index)))}" y="${y + 14}" textLength="${rounded(cells(phrase))}"`;
    return `<text ${place} fill="${inverse ? PAPER : colour}"${looks}>${escaped(phrase)}</text>`;
  });
  return (inverse ? box(x, 0, cells(text), 1) : '') + words.join('');
}

const rows = (await screenOfDemo()).map((row, line) => Array.from(runsOf(row), (run) => shapesOf(run, line)).join(''));
const [width, height] = [rounded(COLUMNS * CELL.width + 2 * MARGIN), LINES * CELL.height + 2 * MARGIN];
writeFileSync(
  'docs/demo.svg',
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Menlo, 'DejaVu Sans Mono', Consolas, monospace" font-size="14">
<title>The Status screen of aiwf tui, on the demo</title>
<rect width="100%" height="100%" rx="8" fill="${PAPER}"/>
${rows.join('\n')}
</svg>
`,
);
