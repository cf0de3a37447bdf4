import { asAiwfError } from '../../core/platform/errors/aiwf-error.ts';
import { hintsFor } from '../../core/platform/errors/hints.ts';
import type { Slice } from './state.ts';

export interface Notices {
  say(message: string): void;
  refuse(cause: unknown, moreHints?: readonly string[]): void;
}

export const notices: Slice<Notices> = (set) => ({
  say: (message) => set({ notice: { tone: 'plain', message } }),
  refuse(cause, moreHints = []) {
    const error = asAiwfError(cause);
    set({ notice: { tone: 'refused', message: error.message, hints: [...hintsFor(error), ...moreHints] } });
  },
});
