import { fencedLines } from '../../../platform/documents/fenced-lines.ts';
import { sectionKey } from '../../../platform/documents/sections.ts';

const MARKER = /^\s*<!--\s*(?:(BEGIN|END):\s*(.+?)|SECTION:\w+:(?:BEGIN|END))\s*-->\s*$/;

function headingFor(name: string): string {
  const words = sectionKey(name).replaceAll('_', ' ') || name;
  return `## ${words === 'dod' ? 'Definition of done' : words.charAt(0).toUpperCase() + words.slice(1)}`;
}

/** Turns the markers of named sections into headings, where they have none beside them. */
export function withHeadings(markdown: string): string {
  const lines = fencedLines(markdown, 'slip').map(({ text, fenced }) => ({
    text,
    marker: fenced ? null : MARKER.exec(text),
  }));
  const filled = lines.filter(({ text }) => text.trim() !== '');
  let index = -1;
  const converted = lines.flatMap(({ text, marker }) => {
    if (text.trim() !== '') index++;
    if (!marker) return [text];
    const [, edge, name = ''] = marker;
    const [before = '', after = ''] = [filled[index - 1]?.text, filled[index + 1]?.text];
    const isNamedBelow = after.startsWith('## ') && sectionKey(after).startsWith(sectionKey(name));
    const isEmpty = MARKER.exec(after)?.[1] === 'END';
    return edge !== 'BEGIN' || before.startsWith('## ') || isNamedBelow || isEmpty ? [] : [headingFor(name), ''];
  });
  return converted.join('\n');
}
