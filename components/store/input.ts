import { plural } from '../../core/platform/text/words.ts';
import { decodeKeys, isPasting, type Key } from '../text/decode.ts';
import type { Navigation } from './navigation.ts';
import type { Notices } from './notices.ts';
import type { Outcome } from './question.ts';
import type { Reading } from './reading.ts';
import type { Selection } from './selection.ts';
import type { Host, Slice } from './state.ts';

/** How long the rest of an escape sequence, or of a paste, may take to arrive. */
const ESCAPE_MS = 25;
const PASTE_MS = 2000;
/** How long the cursor stays on a row before its details are read. */
const REST_MS = 60;
/** Anything quicker than this shows no sign of work, which would only flicker. */
const SLOW_MS = 300;

/** Keys take their turns in a queue, so that each sees all that those before it did. */
export interface Input {
  busy: boolean;
  /** Takes what the terminal sent, in chunks of any size. With `final`, a sequence that has not ended never will. */
  type(chunk: string, options?: { final?: boolean }): void;
  reloadWhenIdle(): void;
  /** Keys typed after the one that starts an editor were meant for the editor, and must not become commands. */
  handOver<T>(toEditor: (host: Host) => Promise<T>): Promise<T>;
  /** Does at once whatever waits for a timer, and resolves when there is nothing left to do. */
  idle(): Promise<void>;
  quit(): void;
}

/** What keys do. `pressAtOnce` says whether it took the key, which then does not wait for its turn. */
export interface Keyboard {
  press(key: Key): Outcome;
  pressAtOnce(key: Key): boolean;
}

export const input: Slice<Input, Keyboard & Navigation & Selection & Reading & Notices> = (set, get) => {
  const keys: Key[] = [];
  let unfinished = '';
  let sequenceTimer: NodeJS.Timeout | undefined;
  let restTimer: NodeJS.Timeout | undefined;
  let isStale = false;
  let hasQuit = false;
  let isFirstLook = true;
  let working: Promise<void> | undefined;
  let following: Promise<void> | undefined;
  let completing: Promise<void> | undefined;

  async function work(): Promise<void> {
    clearTimeout(restTimer);
    const slowTimer = setTimeout(() => set({ busy: true }), SLOW_MS);
    for (let key = keys.shift(); key && !hasQuit; key = keys.shift()) {
      isFirstLook = false;
      if (get().notice && get().dialogs.length === 0) set({ notice: undefined });
      try {
        // Keys that need no waiting are taken in one go, and so share a frame.
        const outcome = get().press(key);
        if (outcome) await outcome;
      } catch (cause) {
        // Later keys were typed in the belief that this one would succeed, and would now mean something else.
        const dropped = keys.splice(0).length;
        get().refuse(cause, dropped > 0 ? [`${plural(dropped, 'key')} typed ahead had no effect`] : []);
      }
    }
    clearTimeout(slowTimer);
    working = undefined;
    if (get().busy) set({ busy: false });
    if (hasQuit) return;
    restTimer = setTimeout(get().loadDetails, REST_MS);
    if (get().snapshot.completed) completing ??= complete();
    else isFirstLook = false;
  }

  /** Neither keys nor reloads wait for this. If one of them has overtaken it, it starts again after them. */
  async function complete(): Promise<void> {
    const show = await get().prepareRest().catch(get().refuse);
    while (working) await working;
    completing = undefined;
    if (!show) return;
    // The first frame's rows may have been in another order.
    if (show() && isFirstLook) get().move(Number.NEGATIVE_INFINITY);
    wake();
  }

  /** Keys never wait for the repository to be read, and what was read is shown only between them. */
  async function follow(): Promise<void> {
    do {
      await working;
      isStale = false;
      const show = await get().prepareReload().catch(get().refuse);
      while (working) await working;
      if (show && !show()) isStale = true;
    } while (isStale && !hasQuit);
    following = undefined;
    wake();
  }

  function wake(): void {
    working ??= Promise.resolve().then(work);
  }

  function type(chunk: string, { final = false } = {}): void {
    const decoded = decodeKeys(unfinished + chunk, { final });
    unfinished = decoded.rest;
    clearTimeout(sequenceTimer);
    if (unfinished)
      sequenceTimer = setTimeout(() => type('', { final: true }), isPasting(unfinished) ? PASTE_MS : ESCAPE_MS);
    for (const key of decoded.keys) if (!get().pressAtOnce(key)) keys.push(key);
    wake();
  }

  return {
    busy: false,
    type,
    reloadWhenIdle() {
      isStale = true;
      following ??= follow();
    },
    handOver(toEditor) {
      keys.length = 0;
      return toEditor(get().host);
    },
    async idle() {
      type('', { final: true });
      while (working || following || completing) await (working ?? following ?? completing);
      clearTimeout(restTimer);
      if (!hasQuit) await get().loadDetails();
    },
    quit() {
      hasQuit = true;
      get().host.quit();
    },
  };
};
