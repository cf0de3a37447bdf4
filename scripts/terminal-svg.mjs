// Draws the rows of a terminal, with their styles, as a picture.
import stringWidth from 'string-width';

const CELL = { width: 8.4, height: 19 };
const MARGIN = 16;

export const THEMES = {
  dark: { paper: '#1b1d24', ink: '#dcdfe6', 31: '#f07178', 32: '#8fcf7a', 33: '#e8c16d', 35: '#cf9bf0', 36: '#63c7d6' },
  light: {
    paper: '#ffffff',
    ink: '#24292f',
    31: '#cf222e',
    32: '#1a7f37',
    33: '#9a6700',
    35: '#8250df',
    36: '#1b7c83',
  },
};

const STYLES = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  22: { bold: false, dim: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
  39: { colour: undefined },
};

const EIGHTHS = '▁▂▃▄▅▆▇█';

/** Stretches of one style. Bars and rules come apart from letters, since fonts draw them with gaps. */
function* runsOf(row, theme) {
  let [style, column] = [{}, 0];
  for (const [text, codes] of row.replaceAll('\x1b', '␛').matchAll(/␛\[([\d;]+)m|([▁-█░─])\2*|│|[^␛▁-█░│─]+/g)) {
    for (const code of codes?.split(';') ?? [])
      style = code === '0' ? {} : { ...style, ...(theme[code] ? { colour: theme[code] } : STYLES[code]) };
    if (!codes) yield { ...style, text, column };
    column += codes ? 0 : stringWidth(text);
  }
}

const escaped = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const rounded = (length) => Number(length.toFixed(1));
const cells = (text) => stringWidth(text) * CELL.width;

function shapesOf(run, line, theme) {
  const { text, column, colour = theme.ink, bold, dim, italic, underline, inverse } = run;
  const [x, y] = [MARGIN + column * CELL.width, MARGIN + line * CELL.height];
  const ink = inverse ? theme.paper : colour;
  const box = ({ left = 0, top = 0, width = cells(text), height = CELL.height, fill = ink, opacity = 1 }) =>
    `<rect x="${rounded(x + left)}" y="${rounded(y + top)}" width="${rounded(width)}" height="${rounded(height)}" fill="${fill}" opacity="${opacity}" shape-rendering="crispEdges"/>`;
  const ground = inverse ? box({ fill: colour }) : '';
  if (text === '│') return ground + box({ left: CELL.width / 2, width: 1, opacity: 0.3 });
  if (text[0] === '─') return ground + box({ top: CELL.height / 2, height: 1, opacity: dim ? 0.3 : 0.8 });
  if (/^[▁-█░]/.test(text)) {
    const height = ((CELL.height - 6) * (EIGHTHS.indexOf(text[0]) + 1 || 8)) / 8;
    return ground + box({ top: CELL.height - 3 - height, height, opacity: dim || text[0] === '░' ? 0.2 : 1 });
  }
  const looks = [
    bold && ' font-weight="bold"',
    italic && ' font-style="italic"',
    underline && ' text-decoration="underline"',
    dim && ' opacity="0.6"',
  ].filter(Boolean);
  const words = Array.from(text.matchAll(/\S+(?: \S+)*/g), ({ 0: phrase, index }) => {
    const place = `x="${rounded(x + cells(text.slice(0, index)))}" y="${y + 14}" textLength="${rounded(cells(phrase))}"`;
    return `<text ${place} fill="${ink}"${looks.join('')}>${escaped(phrase)}</text>`;
  });
  return ground + words.join('');
}

export function terminalSvg(rows, { title, columns, theme = THEMES.dark }) {
  const lines = rows.map((row, line) => Array.from(runsOf(row, theme), (run) => shapesOf(run, line, theme)).join(''));
  const [width, height] = [rounded(columns * CELL.width + 2 * MARGIN), rows.length * CELL.height + 2 * MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="Menlo, 'DejaVu Sans Mono', Consolas, monospace" font-size="14">
<title>${escaped(title)}</title>
<rect width="100%" height="100%" rx="8" fill="${theme.paper}"/>
${lines.join('\n')}
</svg>
`;
}
