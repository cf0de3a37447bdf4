import { memoized } from '../../platform/collections/memoized.ts';
import { AiwfError, invalid, unknownName } from '../../platform/errors/aiwf-error.ts';
import { DAY } from '../../platform/text/age.ts';
import { plainWords } from '../../platform/text/searchable.ts';
import { understandId } from '../entities/ids.ts';
import type { QueryFacts } from './facts.ts';
import { type Key, valuesInUse } from './keys.ts';

/** Whether a value that something holds is the one asked for. */
type Fits = (held: string) => boolean;

const UNITS: Record<string, number> = { h: DAY / 24, d: DAY, w: 7 * DAY, m: 30 * DAY, y: 365 * DAY };
const COMPARISON = /^([<>]=?)?(.*)$/s;

/** The reader's own calendar day, as `2026-01-31`. */
export const dayOf = (time: number): string =>
  new Date(time - new Date(time).getTimezoneOffset() * 60_000).toISOString().slice(0, 10);

function holds<T>(held: T, operator: string, wanted: T): boolean {
  if (held === wanted) return operator.length !== 1;
  return operator.startsWith(held < wanted ? '<' : '>');
}

function numberFits({ name }: Key, typed: string): Fits {
  const [, operator = '', digits = ''] = COMPARISON.exec(typed) ?? [];
  if (!/^[+-]?\d+$/.test(digits)) throw invalid(`${name} takes a whole number, not '${digits}'`);
  return (held) => !Number.isNaN(Number(held)) && holds(Number(held), operator, Number(digits));
}

function dateFits({ name }: Key, typed: string): Fits {
  const [, operator = '', when = ''] = COMPARISON.exec(typed) ?? [];
  const [, count, unit = ''] = /^(\d+)([hdwmy])$/.exec(when) ?? [];
  const now = Date.now();
  if (count) return (held) => holds(now - Number(held), operator || '<', Number(count) * (UNITS[unit] ?? DAY));
  const start = new Date(`${when}T00:00`);
  if (Number.isNaN(start.getTime()) || dayOf(start.getTime()) !== when)
    throw invalid(`${name} takes an age or a day, not '${when}'`, `For example: ${name}:<30d or ${name}:>=2026-01-31`);
  const [from, until] = [start.getTime(), start.setDate(start.getDate() + 1)];
  return (held) => holds(Number(held) >= until ? 1 : Number(held) >= from ? 0 : -1, operator, 0);
}

/** `dev`, `@dev` and `human/dev` are one person. Two roles of one name are not. */
function personFits(typed: string, { me }: QueryFacts): Fits {
  const wanted = typed === '@me' ? me : typed;
  if (!wanted) throw new AiwfError('USER.PROVENANCE.NO_IDENTITY', "@me is nobody, since git's user.email is not set");
  const partsOf = (text: string): string[] => text.toLowerCase().replace(/^@/, '').split('/').reverse();
  const [name, role] = partsOf(wanted);
  return (held) => {
    const [heldName, heldRole] = partsOf(held);
    return heldName === name && (!role || !heldRole || heldRole === role);
  };
}

const plainTitlesOf = memoized((_facts: QueryFacts) => new Map<string, string>());

function titleFits(typed: string, facts: QueryFacts): Fits {
  const [words, known] = [plainWords(typed), plainTitlesOf(facts)];
  return (held) => (known.get(held) ?? known.set(held, plainWords(held)).get(held))?.includes(words) === true;
}

/** A value outside the key's own is refused, unless some file has it: that file is then what is being sought. */
function knownValue(key: Key, typed: string, facts: QueryFacts): string {
  const wanted = key.name === 'priority' && typed === 'critical' ? 'urgent' : typed;
  const isIt = (value: string): boolean => value.toLowerCase() === wanted.toLowerCase();
  if (!key.values || key.values.some(isIt) || [...valuesInUse(facts, key).keys()].some(isIt)) return wanted;
  throw unknownName(`value of ${key.name}`, typed, key.values);
}

export function fitsFor(key: Key, typed: string, facts: QueryFacts, literal = false): Fits {
  if (key.type === 'number') return numberFits(key, typed);
  if (key.type === 'date') return dateFits(key, typed);
  const wanted = key.type === 'id' ? understandId(typed) : knownValue(key, typed, facts);
  if (literal) return (held) => held === wanted;
  if (key.type === 'person') return personFits(typed, facts);
  if (key.type === 'title') return titleFits(typed, facts);
  const lower = wanted.toLowerCase();
  return (held) => held.toLowerCase() === lower;
}
