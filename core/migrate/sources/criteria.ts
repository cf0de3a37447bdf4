import { fencedLines } from '../../platform/documents/fenced-lines.ts';
import type { Checkbox } from '../item.ts';

const MARKER = /^\s*<!--\s*(AC|DOD|COMMENTS?|SECTION:[A-Z_]+):(BEGIN|END)\s*-->\s*$/;
const CRITERIA_HEADING = /^#{2,3}\s+acceptance criteria\b/i;
const CHECKBOX = /^\s*(?:[-*+]|\d+[.)]) \[([ xX])\]\s+(?:#\d+\s+)?(\S.*)/;

/** Takes a task's criteria out of its body, and Backlog.md's markers with them. All else stays as it was written. */
export function takeCriteria(markdown: string): { body: string; criteria: Checkbox[] } {
  const lines = fencedLines(markdown, 'slip');
  const hasMarkers = lines.some(({ text, fenced }) => !fenced && MARKER.exec(text)?.[1] === 'AC');
  const kept: string[] = [];
  const criteria: Checkbox[] = [];
  let amongCriteria = false;
  let criteriaLevel = 2;
  let continued: Checkbox | undefined;
  for (const { text, fenced } of lines) {
    const [, section, edge] = (!fenced && MARKER.exec(text)) || [];
    const [, mark, criterion] = (amongCriteria && !fenced && CHECKBOX.exec(text)) || [];
    if (criterion) {
      continued = { text: criterion.trim(), checked: mark !== ' ' };
      criteria.push(continued);
    } else if (continued && !fenced && /^\s+\S/.test(text)) continued.text += `\n${text}`;
    else {
      continued = undefined;
      if (section) amongCriteria = section === 'AC' && edge === 'BEGIN';
      else if (!hasMarkers && !fenced && /^#{1,3} /.test(text)) {
        const level = text.indexOf(' ');
        if (!amongCriteria || level <= criteriaLevel)
          [amongCriteria, criteriaLevel] = [CRITERIA_HEADING.test(text), level];
      }
      // The entity gives its criteria a heading of its own.
      if (!section) kept.push(!fenced && CRITERIA_HEADING.test(text) ? text.replace('###', '##') : text);
    }
  }
  return { body: kept.join('\n'), criteria };
}
