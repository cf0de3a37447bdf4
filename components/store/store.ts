import { createStore, type StoreApi } from 'zustand/vanilla';
import { commands } from './commands.ts';
import { dialogs } from './dialogs.ts';
import { input, type Keyboard } from './input.ts';
import { navigation } from './navigation.ts';
import { notices } from './notices.ts';
import { reading } from './reading.ts';
import type { Place } from './row.ts';
import { selection } from './selection.ts';
import type { Ui } from './ui.ts';

export type UiStore = StoreApi<Ui>;

/** All that is particular to one session. */
interface Given extends Pick<Ui, 'host' | 'size' | 'snapshot' | 'screens' | 'keymap'> {
  keyboard(ui: () => Ui): Keyboard;
}

/** It is ready for its first frame, with the rows of the given place. */
export async function createUiStore({ keyboard, ...given }: Given, place: Place): Promise<UiStore> {
  const slices = [notices, selection, reading, navigation, input, dialogs, commands];
  const start = { ...given, tab: given.screens.tabs[0] };
  const store = createStore<Ui>()((set, get) =>
    Object.assign(start, keyboard(get), ...slices.map((slice) => slice(set, get))),
  );
  await store.getState().open(place);
  return store;
}
