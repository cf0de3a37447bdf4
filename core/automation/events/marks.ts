import { type Commit, trailerOf, trailersOf } from '../../model/history/commit.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { digestOf } from '../state.ts';
import { bareSubject } from './event.ts';

// A rebase or an amend changes a commit's hash, and a squash its time too. So an act is known by what it says: its
// mark is `<what> <when> <which>`, where the last tells apart equal acts within one second.

function whatOf(act: Commit): string {
  const said = ['verb', 'action', 'actor', 'agent', 'to'].map((key) => trailerOf(act, key));
  return digestOf(JSON.stringify([bareSubject(act.subject), said, trailersOf(act, 'entity')])).slice(0, 16);
}

export function marksOf(acts: readonly Commit[]): string[] {
  const counts = new Map<string, number>();
  return acts.map((act) => {
    const stem = `${whatOf(act)} ${Date.parse(act.date) / 1000}`;
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    return `${stem} ${counts.get(stem)}`;
  });
}

const whatIn = (mark: string): string => mark.slice(0, mark.indexOf(' '));

/** The acts that no mark stands for. One in a squash is stood for by the mark of an equal act that is no longer there. */
export function unseen(acts: readonly Commit[], seen: ReadonlySet<string>): Commit[] {
  const marks = marksOf(acts);
  const present = new Set(marks);
  const gone = groupBy(seen, (mark) => (present.has(mark) ? [] : [whatIn(mark)]));
  return acts.filter((act, at) => {
    const mark = marks[at] ?? '';
    return !seen.has(mark) && !(act.part && gone.get(whatIn(mark))?.pop());
  });
}
