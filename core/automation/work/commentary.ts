import { linesOf } from '../../platform/documents/sections.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import type { Assignment, Ending } from './assignment.ts';
import { saveJob } from './jobs.ts';
import type { Shift } from './shift.ts';

const TICK_MS = 500;
const TICKS_TO_A_NUDGE = 4;

function clock(since: string): string {
  const seconds = Math.floor((Date.now() - Date.parse(since)) / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** Tells of a run as it goes: a line to keep for each start and end, and a live one for each worker. */
export class Commentary {
  readonly #timer = setInterval(() => this.#tick(), TICK_MS);
  readonly #linesSeen = new WeakMap<Assignment, string>();
  #ticks = 0;

  constructor(
    readonly shift: Shift,
    readonly workers: number,
    readonly busy: ReadonlyMap<Assignment, unknown>,
    readonly endings: ReadonlyMap<Assignment, Ending>,
  ) {}

  began({ job: { id, title }, earlier }: Assignment): void {
    this.#say(`→ ${id} ${earlier ? 'resumed' : 'started'}: ${title}`);
  }

  ended({ job: { id, reason = '', branch } }: Assignment, ending: Ending): void {
    const lines = {
      landed: `✓ ${id} landed`,
      finished: `✓ ${id} is finished, on ${branch}`,
      failed: `✗ ${id} failed: ${linesOf(reason)[0]}`,
      interrupted: `○ ${id} was interrupted`,
      taken: `○ ${id} was taken by someone else`,
    };
    this.#say(lines[ending]);
  }

  close(): void {
    clearInterval(this.#timer);
  }

  #say(label: string): void {
    this.shift.context.onProgress?.({ label });
  }

  #workerLine(worker: number): string {
    const assignment = [...this.busy.keys()].find(({ job }) => job.worker === worker);
    if (!assignment) return `${worker}  waiting`;
    const { id, phase, since } = assignment.job;
    return `${worker}  ${id}  ${phase.padEnd(8)} ${clock(since)}  ${phase === 'working' ? assignment.lastLine : ''}`;
  }

  #tick(): void {
    const count = (wanted: Ending): number => [...this.endings.values()].filter((ending) => ending === wanted).length;
    const label = `${this.busy.size} at work, ${count('landed')} landed, ${count('failed')} failed`;
    const live = Array.from({ length: this.workers }, (_, index) => this.#workerLine(index + 1));
    this.shift.context.onProgress?.({ label, live: [...live, label] });
    if (++this.#ticks % TICKS_TO_A_NUDGE === 0) this.#nudgeWatchers();
  }

  /** The UI watches the records and not the logs, so that a talkative agent does not keep it reloading. */
  #nudgeWatchers(): void {
    for (const assignment of this.busy.keys()) {
      if (assignment.job.phase !== 'working' || this.#linesSeen.get(assignment) === assignment.lastLine) continue;
      this.#linesSeen.set(assignment, assignment.lastLine);
      attempt(() => saveJob(this.shift.repository, assignment.job));
    }
  }
}
