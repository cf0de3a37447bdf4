import { createStore } from 'zustand/vanilla';
import { asAiwfError } from '../../core/platform/errors/aiwf-error.ts';
import { hintsFor } from '../../core/platform/errors/hints.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { commands } from './commands.ts';
import { dialogs } from './dialogs.ts';
import { input } from './input.ts';
import { navigation } from './navigation.ts';
import { reading } from './reading.ts';
import type { Place } from './row.ts';
import { selection } from './selection.ts';
import type { Host, Size, Ui, UiStore } from './state.ts';

/** One for each session. It is ready for its first frame, with the rows of the given place. */
export async function createUiStore(host: Host, size: Size, snapshot: Snapshot, place: Place): Promise<UiStore> {
  const store = createStore<Ui>()((set, ...api) => ({
    host,
    size,
    say: (message) => set({ notice: { tone: 'plain', message } }),
    refuse(cause, moreHints = []) {
      const error = asAiwfError(cause);
      set({ notice: { tone: 'refused', message: error.message, hints: [...hintsFor(error), ...moreHints] } });
    },
    resize: (changed) => set({ size: changed }),
    ...navigation(snapshot)(set, ...api),
    ...selection(set, ...api),
    ...reading(set, ...api),
    ...dialogs(set, ...api),
    ...commands(set, ...api),
    ...input(set, ...api),
  }));
  await store.getState().open(place);
  return store;
}
