import { mapLines } from './fenced-lines.ts';

// Bodies are read line by line, as the Go tool reads them: a heading inside a code fence is still a heading.

export interface Section {
  heading: string;
  text: string;
}

export const linesOf = (text: string): string[] => text.split(/\r?\n/);

/** The stretches that run from a line matching `opens`, whose first group is the heading, to one matching `closes`. */
export function stretches(body: string, opens: RegExp, closes?: RegExp): Section[] {
  const found: { heading: string; lines: string[] }[] = [];
  let open: string[] | undefined;
  for (const line of linesOf(body)) {
    const heading = opens.exec(line)?.[1];
    if (heading !== undefined) {
      open = [];
      found.push({ heading: heading.trim(), lines: open });
    } else if (closes?.test(line)) open = undefined;
    else open?.push(line);
  }
  return found.map(({ heading, lines }) => ({ heading, text: lines.join('\n').trim() }));
}

export const sectionsOf = (body: string): Section[] => stretches(body, /^## (.*)/, /^# /);

export const sectionKey = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '_')
    .replace(/^_|_$/g, '');

/** The text under each `### AC-n`, by criterion id. */
export const criterionTexts = (body: string): Map<string, string> =>
  new Map(stretches(body, /^### (AC-\d+)\b/, /^#{1,3} /).map(({ heading, text }) => [heading, text]));

/** Matches the heading of a criterion, and captures its id. */
export const CRITERION_HEADING: RegExp = /^### (AC-\d+)(?:\s*[—:-].+)?$/;

const STRUCTURE = /^(?:#{1,6}(?:\s|$)|---|<!--\s*(?:BEGIN|END):)/;

/**
 * Free text made safe to stand inside one section. A line that would open or close something is escaped, or inside a
 * code fence, where a backslash would show, indented by a space.
 */
export const asSectionText = (free: string): string =>
  mapLines(linesOf(free).join('\n'), ({ text, fenced }) =>
    STRUCTURE.test(text) ? `${fenced ? ' ' : '\\'}${text}` : text,
  );
