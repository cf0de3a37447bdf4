import { slugDropsLetters, slugOf } from '../../model/entities/slug.ts';
import { CRITERION_TITLE_BYTES } from '../../model/findings/criteria-rules.ts';
import { type Finding, warningRule } from '../../model/findings/finding.ts';
import type { Project } from '../../model/project/project.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { characterCount, cutAtWord } from '../../platform/text/words.ts';

const DROPPED = warningRule('slug-dropped-chars', 'choose another with `aiwf rename <id> <slug>`');

function checkLength({ config }: Project, what: string, text: string): void {
  const length = characterCount(text);
  if (length <= config.titleLimit) return;
  throw invalid(
    `the ${what} has ${length} characters, and the limit is ${config.titleLimit}`,
    'Put the detail in the body, or raise entities.title_max_length in aiwf.yaml',
  );
}

export function checkTitle(project: Project, title: string): void {
  if (!title.trim()) throw invalid('the title is blank');
  if (/[\r\n]/.test(title)) throw invalid('a title cannot hold a line break', 'Put the detail in the body');
  checkLength(project, 'title', title);
}

/** The slug of a title, or of a text that was given as one. `fallback` serves for a text in another script. */
export function requireSlug(project: Project, text: string, fallback: string): string {
  const slug = slugOf(text, fallback);
  if (!slug) throw invalid(`'${text}' has no letter or digit to make a file name from`);
  checkLength(project, 'slug', slug);
  return slug;
}

export function slugWarnings(id: string, text: string, slug: string): Finding[] {
  if (!slugDropsLetters(text)) return [];
  return [
    { ...DROPPED, entity_id: id, message: `some letters have no place in a file name, so the slug is '${slug}'` },
  ];
}

/** A title for a text of any length: its first line or sentence, cut at a word. */
export function titleFrom(text: string, limit: number): string {
  const line = /^.*[\p{L}\p{N}].*$/mu.exec(text.slice(0, 10_000))?.[0] ?? 'Untitled';
  const plain = line
    .replace(/^\s*(?:#+|[-*+](?: \[.\])?)\s+/, '')
    .replace(/\s+/g, ' ')
    .trim();
  const sentence = /^.{8,}?(?:(?<!\b(?:e\.g|i\.e|vs|etc))[.?!](?= [^a-z]|$)|[。？！])/.exec(plain)?.[0] ?? plain;
  let title = cutAtWord(sentence.replace(/(?<!\.)[.。]$/, ''), limit);
  // A slug can be longer than its title: ß becomes ss.
  for (let room = limit - 1; room > 0 && slugOf(title, '').length > limit; room--) title = cutAtWord(title, room);
  return title;
}

/** A text reduced to what `check` accepts as the title of a criterion: short, plain and one sentence. */
export function criterionTitleFrom(text: string): string {
  const plain = text
    .slice(0, 10_000)
    .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/`|\*{2,}/g, '')
    .replace(/([_*])\1+/g, '$1')
    .replaceAll('](', '] (')
    .replace(/\s+/g, ' ')
    .replace(/[.?!]+ (?=[A-Z])/g, '; ')
    .trim();
  let title = plain || 'Untitled';
  for (let room = CRITERION_TITLE_BYTES; Buffer.byteLength(title) > CRITERION_TITLE_BYTES; room--)
    title = cutAtWord(plain, room);
  return title;
}
