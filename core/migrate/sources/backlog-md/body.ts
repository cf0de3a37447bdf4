import { fencedLines } from '../../../platform/documents/fenced-lines.ts';
import type { Checkbox } from '../../item.ts';

const MARKER = /^\s*<!--\s*(AC|DOD|COMMENTS?|SECTION:[A-Z_]+):(BEGIN|END)\s*-->\s*$/;
const CRITERIA_HEADING = /^##\s+acceptance criteria\b/i;
const CHECKBOX = /^\s*(?:[-*+]|\d+[.)]) \[([ xX])\]\s+(?:#\d+\s+)?(\S.*)/;

/** Takes a task's criteria out of its body, and the markers with them. All else stays as it was written. */
export function readTaskBody(markdown: string): { body: string; criteria: Checkbox[] } {
  const lines = fencedLines(markdown, 'slip');
  const hasMarkers = lines.some(({ text, fenced }) => !fenced && MARKER.exec(text)?.[1] === 'AC');
  const kept: string[] = [];
  const criteria: Checkbox[] = [];
  let amongCriteria = false;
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
      else if (!hasMarkers && !fenced && /^##? /.test(text)) amongCriteria = CRITERIA_HEADING.test(text);
      if (!section) kept.push(text);
    }
  }
  return { body: kept.join('\n'), criteria };
}
