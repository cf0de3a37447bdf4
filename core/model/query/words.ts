import { memoized } from '../../platform/collections/memoized.ts';
import { plainWords } from '../../platform/text/searchable.ts';
import { kindOfId, understandId } from '../entities/ids.ts';
import { itemsOf } from '../schema/field.ts';
import { fieldOf } from '../schema/values.ts';
import { hasWordStarting, paired } from './body-words.ts';
import type { QueryFacts } from './facts.ts';
import { isEntity, type Subject } from './keys.ts';

type Test = (subject: Subject | string) => boolean;

const MOST_REMEMBERED = 100;
const [HAS, LACKS] = [1, 2];

/** What is known of each entity, by its position, since one keystroke asks about them all. */
const memoryOf = memoized(({ project, bodies }: QueryFacts) => ({
  positions: new Map<unknown, number>(project.entities.map((entity, position) => [entity, position])),
  bodies: project.entities.map(({ path }) => bodies?.get(path) ?? ''),
  headings: new Array<string | undefined>(project.entities.length),
  /** By the word that was sought. */
  verdicts: new Map<string, Uint8Array>(),
}));

function headingOf({ project }: QueryFacts, subject: Subject | string): string {
  if (typeof subject === 'string') return subject;
  if (!isEntity(subject)) return `${subject.id} ${subject.text}`;
  return `${subject.id} ${subject.title} ${itemsOf(fieldOf(project, subject, 'labels'))}`;
}

/**
 * A word is found anywhere in an id, a title or a label, or at the start of a word of the body. A phrase or an id is not
 * sought in the body, which is kept without its order.
 */
export function wordTest(facts: QueryFacts, typed: string, isPhrase = false): Test {
  const id = understandId(typed);
  const [asTyped, asId] = [plainWords(typed), plainWords(id)];
  if (!asTyped) return (subject) => headingOf(facts, subject).includes(typed);
  const starts = isPhrase || kindOfId(id) ? [] : paired(asTyped.split(' '));
  const isIn = (heading: string): boolean => heading.includes(asTyped) || (asId !== asTyped && heading.includes(asId));

  const { positions, bodies, headings, verdicts } = memoryOf(facts);
  const name = isPhrase ? `"${typed}` : typed;
  const own = verdicts.get(name) ?? new Uint8Array(bodies.length);
  // What lacked a plain word lacks it with one more letter, so typing only narrows.
  const shorter = /^[a-z]+$/i.test(name) ? verdicts.get(name.slice(0, -1)) : undefined;
  if (verdicts.size >= MOST_REMEMBERED) verdicts.clear();
  verdicts.set(name, own);

  const has = (subject: Subject | string, at: number): boolean => {
    headings[at] ??= plainWords(headingOf(facts, subject));
    return (
      isIn(headings[at]) || (starts.length > 0 && starts.every((start) => hasWordStarting(bodies[at] ?? '', start)))
    );
  };
  return (subject) => {
    const at = positions.get(subject);
    if (at === undefined) return isIn(plainWords(headingOf(facts, subject)));
    own[at] ||= shorter?.[at] !== LACKS && has(subject, at) ? HAS : LACKS;
    return own[at] === HAS;
  };
}
