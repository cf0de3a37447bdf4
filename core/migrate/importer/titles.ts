import { titleFrom } from '../../kernel/writes/titles.ts';
import { slugOf } from '../../model/entities/slug.ts';
import type { Project } from '../../model/project/project.ts';
import { firstLine } from '../../model/records/find-idea.ts';
import { characterCount } from '../../platform/text/words.ts';
import type { Item } from '../item.ts';

const withSingleSpaces = (text: string): string => text.replace(/\s+/g, ' ').trim();

/** A title that the project accepts, and the whole one if the body has yet to say it. */
export function titlesOf({ config: { titleLimit } }: Project, item: Item): { title: string; whole: string } {
  const line = withSingleSpaces(item.title);
  const slug = slugOf(line, 'untitled');
  const fits = slug !== '' && Math.max(characterCount(line), slug.length) <= titleLimit;
  const cut = fits ? line : titleFrom(line, titleLimit);
  const title = slugOf(cut, 'untitled') ? cut : 'Untitled';
  const whole = item.writtenTitle ?? item.title;
  return { title, whole: withSingleSpaces(whole) === title || firstLine(item.body).includes(whole) ? '' : whole };
}
