import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { render } from 'ink-testing-library';
import { onTestFinished } from 'vitest';
import { App } from '../../components/app.tsx';
import { loadSnapshot, sketchSnapshot } from '../../core/reports/watch/snapshot.ts';
import { VERBS } from '../../core/verbs.ts';
import { parseArguments } from '../../src/cli/parse-arguments.ts';
import { pastCommandsIn } from '../../src/tui/past-commands.ts';
import { plainText } from '../../src/tui/plain.ts';
import { readSettings } from '../../src/tui/settings.ts';
import { startUi } from '../../src/tui/start.ts';

export const ENTER = '\r';
export const ESC = '\x1b';
export const BACKSPACE = '\x7f';
export const TAB = '\t';
export const CLEAR = '\x15';
export const paste = (text) => `\x1b[200~${text}\x1b[201~`;

/** The UI on a real repository. `editor` stands for the user's: it is given a file or a text. */
export async function openUi(project, { columns = 100, rows = 40, editor = undefined, ...start } = {}) {
  const { root } = project;
  const snapshot = await (start.id ? loadSnapshot : sketchSnapshot)(root);
  const outside = { copied: [], shells: [], hasQuit: false };
  const host = {
    context: { root, cwd: root },
    editFile: async ({ path, line }) => editor({ path: resolve(root, path), line }),
    editText: async (text) => editor(text),
    copy: (text) => outside.copied.push(text),
    parse: (name, words) => parseArguments(name, VERBS[name], words),
    describe: plainText,
    shell: async (folder) => void outside.shells.push(folder),
    pastCommands: pastCommandsIn(snapshot.project.repository),
    suspend: () => {},
    quit: () => {
      outside.hasQuit = true;
    },
  };
  const store = await startUi({ host, size: { columns, rows }, snapshot }, start, readSettings());
  const { lastFrame, unmount } = render(<App store={store} />);
  onTestFinished(unmount);

  const ui = {
    outside,
    store,
    styled: lastFrame,
    screen: () => stripVTControlCharacters(lastFrame()),
    lines: () => ui.screen().split('\n'),
    /** The list's row under the cursor. */
    selected: () =>
      ui
        .lines()
        .find((line) => line.startsWith(' ❯'))
        ?.split('│')[0],
    footer: () => ui.lines().at(-1),
    /** Sends all the keys at once, but each Esc apart from what follows, and gives the screen once there is nothing left to do. */
    async press(...keys) {
      for (const key of keys) store.getState().type(key, { final: key.endsWith(ESC) });
      await store.getState().idle();
      await nextTurn();
      return ui.screen();
    },
    /** As the watcher does. */
    async noticeChange() {
      store.getState().reloadWhenIdle();
      return ui.press();
    },
  };
  const firstFrame = ui.screen();
  await ui.press();
  return { ...ui, firstFrame };
}
