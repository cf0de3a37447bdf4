import type { Keyboard } from '../store/input.ts';
import type { Outcome } from '../store/question.ts';
import type { Binding, Screen, Ui } from '../store/ui.ts';
import type { Key } from '../text/decode.ts';
import { withTyped } from '../text/field.ts';
import { dim, type Line, span } from '../text/line.ts';
import { hanging } from '../text/wrap.ts';
import { ANSWERING } from './answering.ts';
import { bindingFor } from './binding.ts';
import { AT_ANY_TIME, EVERYWHERE, movement, moving, ON_THE_SELECTION } from './everywhere.ts';

type KeyGroup = Pick<Screen, 'title' | 'keys'>;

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

export const commonKeys = (screens: Ui['screens']): KeyGroup[] => [
  { title: 'On the selection', keys: ON_THE_SELECTION },
  { title: 'Everywhere', keys: [...EVERYWHERE, ...HELP_AND_QUIT, ...AT_ANY_TIME] },
  { title: 'Moving', keys: moving(screens) },
  { title: 'Reading', keys: [CLOSE] },
  { title: 'Menus and prompts', keys: ANSWERING },
];

/** The bindings in force, in the order in which they get a key: a screen's own come first. */
export function bindingsOf(ui: Ui): readonly Binding[] {
  if (ui.dialogs.length > 0) return ANSWERING;
  if (ui.sheet) return [...READING, { ...CLOSE, keys: ['Enter', '?'], label: undefined }];
  const own = ui.screens.named(ui.page.screen).keys;
  return [
    ...(ui.zoomed ? READING : []),
    ...own,
    ...ON_THE_SELECTION,
    ...EVERYWHERE,
    ...moving(ui.screens),
    ...HELP_AND_QUIT,
  ];
}

export const spelledKeys = ({ keys }: Binding): readonly string[] => (keys[0] === '1' ? [`1-${keys.length}`] : keys);

function* helpLines(groups: readonly KeyGroup[], width: number): Iterable<Line> {
  const column = width < 60 ? 10 : 19;
  for (const { title, keys } of groups) {
    yield [span(title, 'bold')];
    for (const binding of keys) {
      const label = span(`  ${spelledKeys(binding).join(' ')} `.padEnd(column), 'cyan');
      yield* hanging([label], [span(binding.help)], width);
    }
    yield [];
  }
  yield [dim('✓ done  → under way  ○ not started  ✗ given up')];
}

function showHelp(ui: Ui): void {
  const groups = [ui.screens.named(ui.page.screen), ...commonKeys(ui.screens)];
  ui.read({ title: 'Keys', lines: (width) => helpLines(groups, width) });
}

function press(ui: Ui, key: Key): Outcome {
  const dialog = ui.dialogs.at(-1);
  const binding = bindingFor(bindingsOf(ui), key.name, ui);
  if (binding) return binding.run(ui, key.name);
  if (dialog?.field) return ui.changeField((field) => withTyped(field, key, dialog.question));
  if (key.name === 'Paste') return ui.say('Pasted text goes into a prompt, so nothing was done');
  if (!dialog && !ui.sheet) ui.say(`${key.name} does nothing here · ? lists the keys`);
}

export const keyboard = (ui: () => Ui): Keyboard => ({
  press: (key) => press(ui(), key),
  pressAtOnce({ name }) {
    const urgent = bindingFor(AT_ANY_TIME, name, ui());
    urgent?.run(ui(), name);
    return urgent !== undefined;
  },
});
