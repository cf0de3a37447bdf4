import { afterMoves, type Step } from '../../kernel/changes/change.ts';
import type { FileJournal } from '../../kernel/changes/journal.ts';
import type { Proposal } from '../../kernel/changes/overseer.ts';
import { projected } from '../../kernel/changes/validate.ts';
import { type Commit, readLog, trailerOf, trailersOf } from '../../model/history/commit.ts';
import type { Project } from '../../model/project/project.ts';
import { decodeText } from '../../platform/documents/read-text.ts';
import { type Happening, happeningsOf } from '../events/event.ts';
import { holdsItems, itemsIn, statusChanges } from '../events/statuses.ts';
import { storedItems } from '../events/stored.ts';

export interface Proposed {
  happenings: Happening[];
  /** Only a human's change gets this far with `--force`. */
  isForced: boolean;
}

/** `redo` is the commit that it brings back. */
function stepOf(commit: Commit, { moves, writes }: FileJournal): Step {
  return {
    subject: commit.subject,
    action: trailerOf(commit, 'action') ?? trailerOf(commit, 'verb'),
    entities: trailersOf(commit, 'entity'),
    trailers: { force: trailerOf(commit, 'force') },
    moves,
    writes: writes.map(({ path, after }) => ({ path, text: after && decodeText(Buffer.from(after, 'base64'), path) })),
  };
}

/** Against HEAD and not the working tree, since a verb commits a whole file, with any status that was typed into it. */
async function happeningsIn(project: Project, step: Step): Promise<Happening[]> {
  const { subject, entities = [], moves = [], writes = [] } = step;
  const moved = moves.length > 0 ? [...project.files.keys()].filter((path) => afterMoves(path, moves) !== path) : [];
  const paths = [
    ...new Set([...moved, ...moved.map((path) => afterMoves(path, moves)), ...writes.map(({ path }) => path)]),
  ].filter(holdsItems);
  const [before = []] = await storedItems(project.root, [{ commit: 'HEAD', paths }]);
  const after = projected(project, step);
  const changes = statusChanges(
    before,
    paths.flatMap((path) => itemsIn(after.files.get(path))),
  );
  return happeningsOf(after, { action: step.action ?? step.verb ?? '', subject, entities }, changes);
}

/** What a change would do, told from its files. `undo` only returns to what was, and so does nothing new. */
export async function proposedBy({ project, change }: Proposal): Promise<Proposed> {
  const { travel } = change;
  if (travel?.direction === 'undo') return { happenings: [{ action: 'undo' }], isForced: false };
  const [redone] = travel ? await readLog(project.root, ['--max-count=1', travel.commit]) : [];
  const step = travel && redone ? stepOf(redone, travel.files) : change;
  return { happenings: await happeningsIn(project, step), isForced: step.trailers?.force !== undefined };
}
