import { SCREENS } from '../screens/table.ts';
import { currentPage } from '../store/page.ts';
import type { Ui } from '../store/state.ts';
import { dim, type Line, span } from '../text/line.ts';
import { hanging } from '../text/wrap.ts';
import { ANSWERING } from './answering.ts';
import type { Binding } from './binding.ts';
import { AT_ANY_TIME, EVERYWHERE, MOVING, movement, ON_THE_SELECTION } from './everywhere.ts';

interface KeyGroup {
  title: string;
  bindings: readonly Binding[];
}

const HELP_AND_QUIT: Binding[] = [
  { keys: ['?'], label: 'help', help: 'These keys', run: showHelp },
  { keys: ['q'], label: 'quit', help: 'Quit', run: (ui) => ui.quit() },
];

const CLOSE: Binding = {
  keys: ['Esc', 'q', 'v', 'Backspace'],
  label: 'close',
  help: 'Close a full-size preview, this help or an answer',
  run: (ui) => ui.closeText(),
};

const READING = [...movement((ui, lines) => ui.scrollBy(lines)), CLOSE];

const ofScreen = ({ title, keys }: { title: string; keys: readonly Binding[] }): KeyGroup => ({
  title,
  bindings: keys,
});

const COMMON_GROUPS: KeyGroup[] = [
  { title: 'On the selection', bindings: ON_THE_SELECTION },
  { title: 'Everywhere', bindings: [...EVERYWHERE, ...HELP_AND_QUIT, ...AT_ANY_TIME] },
  { title: 'Moving', bindings: MOVING },
  { title: 'Reading', bindings: [CLOSE] },
  { title: 'Menus and prompts', bindings: ANSWERING },
];

/** Every key there is. */
export const KEY_TABLE: KeyGroup[] = [...Object.values(SCREENS).map(ofScreen), ...COMMON_GROUPS];

/** The bindings in force, in the order in which they get a key: a screen's own come first. */
export function bindingsOf(ui: Ui): readonly Binding[] {
  if (ui.dialogs.length > 0) return ANSWERING;
  if (ui.sheet) return [...READING, { ...CLOSE, keys: ['Enter', '?'], label: undefined }];
  const own = SCREENS[currentPage(ui).screen].keys;
  return [...(ui.zoomed ? READING : []), ...own, ...ON_THE_SELECTION, ...EVERYWHERE, ...MOVING, ...HELP_AND_QUIT];
}

export const spelledKeys = ({ keys }: Binding): readonly string[] => (keys[0] === '1' ? [`1-${keys.length}`] : keys);

function* helpLines(groups: readonly KeyGroup[], width: number): Iterable<Line> {
  const column = width < 60 ? 10 : 19;
  for (const { title, bindings } of groups) {
    yield [span(title, 'bold')];
    for (const binding of bindings)
      yield* hanging(
        [span(`  ${spelledKeys(binding).join(' ')} `.padEnd(column), 'cyan')],
        [span(binding.help)],
        width,
      );
    yield [];
  }
  yield [dim('✓ done  → under way  ○ not started  ✗ given up')];
}

function showHelp(ui: Ui): void {
  const groups = [ofScreen(SCREENS[currentPage(ui).screen]), ...COMMON_GROUPS];
  ui.read({ title: 'Keys', lines: (width) => helpLines(groups, width) });
}
