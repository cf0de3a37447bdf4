import { asAiwfError } from '../../core/errors/aiwf-error.ts';
import { hintsFor } from '../../core/errors/hints.ts';
import { plural } from '../../core/text/words.ts';
import { bindingFor } from '../keys/binding.ts';
import { decodeKeys, isPasting, type Key } from '../keys/decode.ts';
import { AT_ANY_TIME } from '../keys/everywhere.ts';
import { bindingsOf } from '../keys/table.ts';
import { withTyped } from '../text/field.ts';
import type { Host, Outcome, Slice, Ui } from './state.ts';
import { createTimers } from './timers.ts';

/** How long the rest of an escape sequence, or of a paste, may take to arrive. */
const ESCAPE_MS = 25;
const PASTE_MS = 2000;
/** How long the cursor stays on a row before its details are read. */
const REST_MS = 60;
/** Anything quicker than this shows no sign of work, which would only flicker. */
const SLOW_MS = 300;

/** Keys and reloads take their turns in one queue, so that each sees all that those before it did. */
export interface Input {
  busy: boolean;
  /** Takes what the terminal sent, in chunks of any size. */
  type(chunk: string): void;
  reloadWhenIdle(): void;
  /** Keys typed after the one that starts an editor were meant for the editor, and must not become commands. */
  handOver<T>(toEditor: (host: Host) => Promise<T>): Promise<T>;
  /** Resolves when there is nothing left to do. */
  idle(): Promise<void>;
  quit(): void;
}

function press(ui: Ui, key: Key): Outcome {
  const dialog = ui.dialogs.at(-1);
  const binding = bindingFor(bindingsOf(ui), key.name, ui);
  if (binding) return binding.run(ui, key.name);
  if (dialog?.field) return ui.changeField((field) => withTyped(field, key, dialog.question));
  if (key.name === 'Paste') return ui.say('Pasted text goes into a prompt, so nothing was done');
  if (!dialog && !ui.sheet) ui.say(`${key.name} does nothing here · ? lists the keys`);
}

export const input: Slice<Input> = (set, get) => {
  const keys: Key[] = [];
  const timers = createTimers<'sequence' | 'rest' | 'slow'>();
  let unfinished = '';
  let isStale = false;
  let hasQuit = false;
  let working: Promise<void> | undefined;

  function refuse(cause: unknown, dropped = 0): void {
    const error = asAiwfError(cause);
    const hints = [...hintsFor(error), ...(dropped > 0 ? [`${plural(dropped, 'key')} typed ahead had no effect`] : [])];
    set({ notice: { tone: 'refused', message: error.message, hints } });
  }

  async function work(): Promise<void> {
    timers.cancel('rest');
    if (keys.length > 0) timers.start('slow', SLOW_MS, () => set({ busy: true }));
    while (!hasQuit && (keys.length > 0 || isStale)) {
      const key = keys.shift();
      if (!key) isStale = false;
      else if (get().notice && get().dialogs.length === 0) set({ notice: undefined });
      try {
        // Keys that need no waiting are taken in one go, and so share a frame.
        const outcome = key ? press(get(), key) : get().reload();
        if (outcome) await outcome;
      } catch (cause) {
        // Later keys were typed in the belief that this one would succeed, and would now mean something else.
        refuse(cause, key && keys.splice(0).length);
      }
    }
    timers.cancel('slow');
    working = undefined;
    if (get().busy) set({ busy: false });
    if (!hasQuit) timers.start('rest', REST_MS, get().loadDetails);
  }

  function wake(): void {
    working ??= Promise.resolve().then(work);
  }

  function receive(chunk: string, final: boolean): void {
    const decoded = decodeKeys(unfinished + chunk, { final });
    unfinished = decoded.rest;
    timers.cancel('sequence');
    if (unfinished) timers.start('sequence', isPasting(unfinished) ? PASTE_MS : ESCAPE_MS, () => receive('', true));
    for (const key of decoded.keys) {
      const urgent = bindingFor(AT_ANY_TIME, key.name, get());
      if (urgent) urgent.run(get(), key.name);
      else keys.push(key);
    }
    wake();
  }

  return {
    busy: false,
    type: (chunk) => receive(chunk, false),
    reloadWhenIdle() {
      isStale = true;
      wake();
    },
    handOver(toEditor) {
      keys.length = 0;
      return toEditor(get().host);
    },
    async idle() {
      wake();
      while (working || timers.arePending()) await (working ?? timers.settled());
    },
    quit() {
      hasQuit = true;
      get().host.quit();
    },
  };
};
