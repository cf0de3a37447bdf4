import { distance } from 'fastest-levenshtein';
import type { Candidate } from './aiwf-error.ts';

export const nameOf = (candidate: Candidate): string => (typeof candidate === 'string' ? candidate : candidate.name);

/** Up to three candidates, closest first, none farther than half the given name's length. */
export function nearest(given: string, among: readonly Candidate[]): Candidate[] {
  const typed = given.toLowerCase();
  return among
    .map((candidate) => ({ candidate, away: distance(typed, nameOf(candidate).toLowerCase()) }))
    .filter(({ away }) => away <= typed.length / 2)
    .sort((a, b) => a.away - b.away)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}
