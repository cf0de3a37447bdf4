export interface Glyph {
  symbol: string;
  colour: 'green' | 'yellow' | 'cyan' | 'red';
}

const PALETTE: [Glyph, string[]][] = [
  [{ symbol: '✓', colour: 'green' }, ['done', 'met', 'addressed', 'accepted', 'shipped']],
  [{ symbol: '→', colour: 'yellow' }, ['in_progress']],
  [{ symbol: '→', colour: 'green' }, ['active']],
  [{ symbol: '○', colour: 'cyan' }, ['open', 'draft', 'proposed', 'queued']],
  [
    { symbol: '✗', colour: 'red' },
    ['cancelled', 'wontfix', 'rejected', 'retired', 'superseded', 'deprecated', 'abandoned'],
  ],
];

const GLYPHS = new Map(PALETTE.flatMap(([glyph, statuses]) => statuses.map((status) => [status, glyph])));

/** `deferred` and unknown statuses have no glyph. */
export const glyphOf = (status: string): Glyph | undefined => GLYPHS.get(status);

export const symbolOf = (status: string): string => glyphOf(status)?.symbol ?? ' ';
