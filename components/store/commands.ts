import { dispatch } from '../../core/dispatch.ts';
import type { Progress, Report } from '../../core/kernel/verbs/declaration.ts';
import type { RawInput } from '../../core/kernel/verbs/input.ts';
import { headCommit } from '../../core/platform/git/repository.ts';
import { type InputFor, type ResultOf, VERBS, type VerbName } from '../../core/verbs.ts';
import type { Navigation } from './navigation.ts';
import type { Notices } from './notices.ts';
import type { Selection } from './selection.ts';
import { type Slice, selectedRow } from './state.ts';

export interface Commands {
  /** What a slow verb has last said of itself. */
  progress?: Progress;
  /** Runs a verb as the command line would, then reloads and says what was done: by default, the commit's subject. */
  run<Name extends VerbName>(
    name: Name,
    input: InputFor<Name>,
    words?: (result: ResultOf<Name>) => string,
  ): Promise<ResultOf<Name>>;
  /** The same for input that was asked for at run time. */
  runRaw(name: VerbName, input: RawInput, words?: (result: never) => string): Promise<Report<unknown>>;
  undo(): Promise<void>;
  redo(): Promise<void>;
}

/** A commit that this session made, and the row that it was made on. */
interface Made {
  commit: string;
  key: string | undefined;
}

/** Also without the `chore(plan): ` that a team's `commit.subject` puts first. */
export const withoutProgram = (subject: string): string => subject.replace(/^(?:\S+: )?aiwf /, '');

const subjectOf = ({ result }: Report<unknown>): string => (result as { subject?: string } | undefined)?.subject ?? '';

export const commands: Slice<Commands, Navigation & Selection & Notices> = (set, get) => {
  const made: Made[] = [];
  const undone: Made[] = [];

  async function execute(name: VerbName, input: RawInput): Promise<Report<unknown>> {
    const context = { ...get().host.context, onProgress: (progress: Progress) => set({ progress }) };
    const report = await dispatch(name, VERBS[name], input, context).finally(() => set({ progress: undefined }));
    if (VERBS[name].effect !== 'reads') await get().reload();
    return report;
  }

  async function travel(name: 'undo' | 'redo', from: Made[], to: Made[], hint: string): Promise<void> {
    const last = from.at(-1);
    if (!last) return get().say(`Nothing to ${name}: only commits made from here count`);
    const report = await execute(name, { commit: last.commit });
    to.push(...from.splice(-1));
    get().select(last.key);
    set({ notice: { tone: 'done', message: subjectOf(report).replace(': aiwf ', ': '), hints: [hint] } });
  }

  return {
    run: async (name, input, words) => (await get().runRaw(name, input, words)).result as never,
    async runRaw(name, input, words) {
      const key = selectedRow(get())?.key;
      const report = await execute(name, input);
      const commit = VERBS[name].effect === 'commits' && report.metadata?.commit_sha;
      const message = words?.(report.result as never) ?? withoutProgram(subjectOf(report));
      // A commit that was made in another worktree cannot be undone from this one.
      if (typeof commit === 'string' && commit === (await headCommit(get().snapshot.project.root))) {
        made.push({ commit, key });
        undone.length = 0;
        const warnings = (report.findings ?? []).map((finding) => finding.message);
        set({ notice: { tone: 'done', message, hints: ['u undoes it', ...warnings] } });
      } else if (message) set({ notice: { tone: words ? 'done' : 'plain', message } });
      return report;
    },
    undo: () => travel('undo', made, undone, 'U redoes it'),
    redo: () => travel('redo', undone, made, 'u undoes it'),
  };
};
