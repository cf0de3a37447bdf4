import { memoized } from '../../platform/collections/memoized.ts';
import { wordsIn } from '../../platform/text/searchable.ts';
import { kindOfId, understandId } from '../entities/ids.ts';
import { itemsOf } from '../schema/field.ts';
import { fieldOf } from '../schema/values.ts';
import { hasWordStarting, paired } from './body-words.ts';
import type { QueryFacts } from './facts.ts';
import { isEntity, type Subject } from './keys.ts';

const plain = (text: string): string => wordsIn(text).join(' ');

const headingsOf = memoized(({ project }: QueryFacts) =>
  memoized((subject: Subject) =>
    isEntity(subject)
      ? plain([subject.id, subject.title, ...itemsOf(fieldOf(project, subject, 'labels'))].join(' '))
      : plain(`${subject.id} ${subject.text}`),
  ),
);

/**
 * A word is found anywhere in an id, a title or a label, or at the start of a word of the body. A phrase or an id is not
 * sought in the body, which is kept without its order.
 */
export function wordTest(facts: QueryFacts, typed: string, isPhrase = false): (subject: Subject | string) => boolean {
  const id = understandId(typed);
  const words = wordsIn(typed);
  const textOf = (subject: Subject): string => (isEntity(subject) ? subject.title : subject.text);
  if (words.length === 0) return (subject) => (typeof subject === 'string' ? subject : textOf(subject)).includes(typed);

  const [asTyped, asId] = [words.join(' '), plain(id)];
  const headingOf = headingsOf(facts);
  const bodies = isPhrase || kindOfId(id) ? undefined : facts.bodies;
  const starts = paired(words);
  return (subject) => {
    const heading = typeof subject === 'string' ? plain(subject) : headingOf(subject);
    if (heading.includes(asTyped) || (asId !== asTyped && heading.includes(asId))) return true;
    const body = typeof subject === 'string' ? undefined : bodies?.get(subject.path);
    return body !== undefined && starts.every((start) => hasWordStarting(body, start));
  };
}
