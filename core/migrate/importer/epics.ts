import { recogniseEarlier } from './earlier-runs.ts';
import { type Entry, invented, isClosed, type Job, moveIn, nearestAbove } from './entry.ts';

function catchAlls(job: Job): Record<'open' | 'finished', Entry> {
  const epic = (state: 'open' | 'done', what: string): Entry =>
    invented(job, {
      kind: 'epic',
      state: state === 'done' ? state : undefined,
      title: `Other ${what} work from ${job.adapter}`,
      body: `The ${what} tasks that had no epic to go to.`,
    });
  const [open, finished] = [epic('open', 'open'), epic('done', 'finished')];
  recogniseEarlier(job.project, [open, finished]);
  return { open: isClosed(open) ? epic('open', 'open') : open, finished };
}

/** `check` wants a draft in every active epic. For one whose work is all in other epics, finishing those is the draft. */
function standIns(job: Job, epic: Entry): Entry[] {
  const parts = epic.children.filter((child) => child.kind === 'epic' && !isClosed(child));
  return parts.map(({ item: { id, title } }) => {
    const body = 'This stands for a part that is an epic of its own.';
    const standIn = invented(job, {
      kind: 'milestone',
      title: `Finish ${title}`,
      body,
      links: [{ type: 'depends_on', other: id }],
    });
    moveIn(standIn, epic);
    return standIn;
  });
}

const holds = ({ residents }: Entry, wanted: Entry['state']): boolean =>
  residents.some(({ state }) => state === wanted);

/** An epic is active once its work has begun. One with nothing left to start stays proposed, or `check` would warn. */
function startIfUnderWay({ remarks }: Job, epic: Entry): void {
  const hasOwnState = epic.item.state !== undefined;
  if (!holds(epic, 'started') && (hasOwnState || !holds(epic, 'done'))) return;
  if (!holds(epic, 'open')) {
    if (holds(epic, 'started')) remarks.note(epic.item.id, 'it has nothing left to start, so it stays proposed');
    return;
  }
  epic.state = 'started';
  if (hasOwnState) remarks.note(epic.item.id, 'work in it is under way, so it is active');
}

/** Finds each milestone an epic and each gap its origin. Gives what had to be invented for that. */
export function settleEpics(job: Job, entries: readonly Entry[]): Entry[] {
  const { open, finished } = catchAlls(job);
  for (const entry of entries.filter(({ isNew }) => isNew)) {
    if (entry.kind === 'milestone') {
      const epic = nearestAbove(entry, 'epic');
      const isLeftOver = epic !== undefined && isClosed(epic) && !isClosed(entry);
      if (isLeftOver) job.remarks.note(entry.item.id, `its parent is closed, so it went to '${open.item.title}'`);
      moveIn(entry, epic && !isLeftOver ? epic : isClosed(entry) ? finished : open);
    }
    if (entry.kind === 'gap') {
      entry.home = nearestAbove(entry, 'epic', 'milestone');
      // An addressed gap must say by what.
      if (!entry.home && entry.state === 'done' && !entry.item.commit) moveIn(entry, finished);
    }
  }

  const inventions = [open, finished].filter(({ residents }) => residents.length > 0);
  for (const epic of [...entries, open].filter(({ kind, isNew }) => kind === 'epic' && isNew)) {
    if (epic.state === 'started' && !holds(epic, 'open')) inventions.push(...standIns(job, epic));
    if (epic.state === 'open') startIfUnderWay(job, epic);
  }
  return inventions;
}
