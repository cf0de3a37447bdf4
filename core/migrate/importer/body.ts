import { KIND, type Kind } from '../../model/entities/kinds.ts';
import { FENCE, fencedLines } from '../../platform/documents/fenced-lines.ts';
import { CRITERION_HEADING, sectionKey } from '../../platform/documents/sections.ts';
import type { Checkbox } from '../item.ts';

const CRITERIA = 'Acceptance criteria';
/** Where a text opens with one of these, that section is its description. */
const OPENERS = ['summary', 'overview', 'introduction', 'why', 'problem'];

interface Part {
  heading: string;
  text: string;
}

export const paragraphs = (...texts: (string | false | undefined)[]): string =>
  texts
    .map((text) => (text || '').replace(/^\s*\n/, '').trimEnd())
    .filter(Boolean)
    .join('\n\n');

/** What follows the front matter. */
export const asBody = (...texts: string[]): string => paragraphs(...texts).replace(/^.+$/s, '\n$&\n');

export const asChecklist = (criteria: readonly Checkbox[] = []): string =>
  criteria.map(({ text, checked }) => `- [${checked ? 'x' : ' '}] ${text}`).join('\n');

/** Splits at `## ` headings. The first part, which has none, is the description. */
function partsOf(markdown: string, standard: readonly string[]): [Part, ...Part[]] {
  let part: Part = { heading: '', text: '' };
  const parts: [Part, ...Part[]] = [part];
  for (const { text, fenced } of fencedLines(markdown, 'slip')) {
    const heading = /^##\s+(\S.*)/.exec(text)?.[1]?.trim();
    if (heading && !fenced) {
      part = { heading, text: '' };
      parts.push(part);
    } else if (!fenced && FENCE.test(text)) {
      // Left as it is, a fence that is never closed would turn all the sections below it into code.
      part.text += `${text.replace(/[`~]/, '\\$&')}\n`;
    } else {
      // `check` reads line by line, even in code. A space before such a line hides it from that, and not from markdown.
      const misleads = CRITERION_HEADING.test(text) || standard.includes(heading ?? '');
      part.text += `${misleads ? ' ' : ''}${text}\n`;
    }
  }
  return parts;
}

const isBlank = ({ text }: Part): boolean =>
  text.replace(/<!--[\s\S]*?(-->|$)/g, (comment, end) => (end ? '' : comment)).trim() === '';

/**
 * An entity's body from a source's. The description goes under the kind's first heading, after `opening`, and
 * `criteria` under theirs. Other sections stay as they are, but for standard ones with nothing in them.
 */
export function composeBody(kind: Kind, markdown: string, { opening = '', criteria = '' }): string {
  const standard = [...KIND[kind].sections, CRITERIA];
  const [lead, ...sections] = partsOf(markdown, standard);
  const standsIn = isBlank(lead) && kind !== 'adr' && OPENERS.includes(sectionKey(sections[0]?.heading ?? ''));
  const description =
    sections.find(({ heading }) => sectionKey(heading) === 'description') ?? (standsIn ? sections[0] : undefined);
  const parts = [lead, ...sections.filter((part) => part !== description)];
  for (const part of parts)
    part.heading = standard.find((name) => sectionKey(name) === sectionKey(part.heading)) ?? part.heading;
  lead.text = paragraphs(opening, lead.text, description?.text);
  const hasOwnFirst = parts.some((part) => part.heading === standard[0] && !isBlank(part));
  lead.heading = hasOwnFirst ? 'Description' : (standard[0] ?? '');

  const holder = parts.findLast(({ heading }) => heading === CRITERIA);
  if (holder) holder.text = paragraphs(holder.text, criteria);
  else parts.splice(1, 0, { heading: CRITERIA, text: criteria });

  const written = parts.map((part) => {
    const needsNoHeading = isBlank(part) && (part === lead || standard.includes(part.heading));
    return paragraphs(!needsNoHeading && `## ${part.heading}`, part.text);
  });
  return asBody(...written);
}
