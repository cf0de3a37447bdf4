import { fencedLines } from '../../platform/documents/fenced-lines.ts';
import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';

/** A named stretch of a body, under a heading or between markers. */
interface BodySection {
  name: string;
  /** Of a heading. A pair of markers has none. */
  level?: number;
  /** Where its text starts, after the line that opens it. */
  start: number;
  /** Where the line that closes it starts. Only a marker can be left unclosed. */
  end?: number;
}

export type ClosedSection = BodySection & { end: number };

const HEADING = /^(#{1,6})[ \t]+(\S.*)$/;
const MARKER = /^\s*<!--\s*(BEGIN|END):(.+)-->$/;

function* linesOutsideFences(body: string): Iterable<{ line: string; start: number; end: number }> {
  let start = 0;
  for (const { text, fenced } of fencedLines(body)) {
    const end = Math.min(start + text.length + 1, body.length);
    if (!fenced) yield { line: text.trimEnd(), start, end };
    start = end;
  }
}

/** In order. A heading's section holds the deeper headings, and does not reach past the markers around it. */
export function sectionsIn(body: string): BodySection[] {
  const sections: BodySection[] = [];
  const open: BodySection[] = [];
  const closeFrom = (position: number, end: number): void => {
    for (const section of open.splice(position)) if (section.level) section.end = end;
  };
  for (const { line, start, end } of linesOutsideFences(body)) {
    const [, hashes, heading] = HEADING.exec(line) ?? [];
    const [, edge, marker] = MARKER.exec(line) ?? [];
    const name = (heading ?? marker)?.trim();
    if (name === undefined) continue;
    if (edge === 'END') {
      const begun = open.findLast((section) => !section.level && section.name === name);
      if (!begun) continue;
      closeFrom(open.indexOf(begun), start);
      begun.end = start;
      continue;
    }
    if (hashes) closeFrom(open.findLastIndex(({ level = 0 }) => level < hashes.length) + 1, start);
    const section = { name, level: hashes?.length, start: end };
    sections.push(section);
    open.push(section);
  }
  closeFrom(0, body.length);
  return sections;
}

/** Names match whatever their case and punctuation, so the keys of `show` do too: `out_of_scope`. */
export const isSameName = (a: string, b: string): boolean => keyOf(a) === keyOf(b);

const keyOf = (name: string): string => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '') || name;

const answersTo = ({ name }: BodySection, typed: string): boolean =>
  isSameName(name, typed) || isSameName(/^AC-\d+\b/.exec(name)?.[0] ?? name, typed);

/** Markers win over a heading of the same name, and a heading over deeper ones. `owner` is for messages. */
export function findSection(body: string, typed: string, owner: string): ClosedSection | undefined {
  const [section, next] = sectionsIn(body)
    .filter((candidate) => answersTo(candidate, typed))
    .sort((a, b) => (a.level ?? 0) - (b.level ?? 0));
  if (!section) return undefined;
  const { name, level, end } = section;
  if (next && next.level === level) {
    throw new AiwfError('USER.INPUT.AMBIGUOUS', `${owner} has more than one section named '${name}'`, {
      hint: 'Rename one of them in the file',
    });
  }
  if (end === undefined) throw refused(`${owner} has <!-- BEGIN:${name} --> but no <!-- END:${name} -->`);
  return { ...section, end };
}
