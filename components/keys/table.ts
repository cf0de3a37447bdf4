import type { Keyboard } from '../store/input.ts';
import type { Outcome } from '../store/question.ts';
import type { Binding, Screen, Ui } from '../store/ui.ts';
import type { Key } from '../text/decode.ts';
import { withTyped } from '../text/field.ts';
import { dim, type Line, spaces, span, widthOf } from '../text/line.ts';
import { hanging, wrap } from '../text/wrap.ts';
import { ANSWERING } from './answering.ts';
import { bindingFor } from './binding.ts';
import { AT_ANY_TIME, EVERYWHERE, ON_THE_SELECTION, QUERYING } from './everywhere.ts';
import { rebound } from './keymap.ts';
import { useMouse } from './mouse.ts';
import { moving } from './moving.ts';
import { READING, SCROLLING } from './reader.ts';
import { MAKING_ROOM } from './room.ts';
import { TEAMWORK } from './team.ts';

type KeyGroup = Pick<Screen, 'title' | 'keys'>;

const HELP_AND_QUIT: Binding[] = [
  { keys: ['?'], label: 'help', help: 'These keys', run: showHelp },
  { keys: ['q'], label: 'quit', help: 'Quit', run: (ui) => ui.quit() },
];

const CLOSE_SHEET: Binding = { keys: ['Enter', '?'], help: '', run: (ui) => ui.closeText() };

export const commonKeys = (screens: Ui['screens']): KeyGroup[] => [
  { title: 'On the selection', keys: ON_THE_SELECTION },
  { title: 'Teamwork', keys: TEAMWORK },
  { title: 'Queries and views', keys: QUERYING },
  { title: 'Everywhere', keys: [...EVERYWHERE, ...HELP_AND_QUIT, ...AT_ANY_TIME] },
  { title: 'Moving', keys: moving(screens) },
  { title: 'Making room', keys: MAKING_ROOM },
  { title: 'Reading', keys: READING },
  { title: 'Menus and prompts', keys: ANSWERING },
];

/** In the order in which they get a key: a screen's own come first. */
const onList = (screens: Ui['screens'], screen: Screen): Binding[] =>
  screen === screens.named(screens.outsideProject)
    ? [...screen.keys, ...EVERYWHERE, ...moving(screens), ...HELP_AND_QUIT]
    : [
        ...screen.keys,
        ...ON_THE_SELECTION,
        ...TEAMWORK,
        ...MAKING_ROOM,
        ...QUERYING,
        ...EVERYWHERE,
        ...moving(screens),
        ...HELP_AND_QUIT,
      ];

/** Each set of bindings that are in force together. */
export const keySets = (screens: Ui['screens'], all: readonly Screen[]): Binding[][] => [
  ...all.map((screen) => [...onList(screens, screen), ...AT_ANY_TIME]),
  [...READING, ...SCROLLING],
];

export function bindingsOf(ui: Ui): readonly Binding[] {
  if (ui.dialogs.length > 0) return ANSWERING;
  const reading = ui.sheet || ui.zoomed ? [...READING, ...SCROLLING] : [];
  return rebound(
    [...reading, ...(ui.sheet ? [CLOSE_SHEET] : onList(ui.screens, ui.screens.named(ui.page.screen)))],
    ui.keymap,
  );
}

export const spelledKeys = ({ keys }: Binding): readonly string[] =>
  keys[0] === '1' && keys[1] === '2' ? [`1-${keys.length}`] : keys;

function* helpLines(groups: readonly KeyGroup[], width: number): Iterable<Line> {
  const column = width < 60 ? 10 : 19;
  for (const { title, keys } of groups.filter((group) => group.keys.length > 0)) {
    yield [span(title, 'bold')];
    for (const binding of keys) {
      const spelled = span(`  ${spelledKeys(binding).join(' ')} `.padEnd(column), 'cyan');
      if (widthOf([spelled]) > column) yield* wrap([spelled], width);
      yield* hanging(widthOf([spelled]) > column ? [spaces(column)] : [spelled], [span(binding.help)], width);
    }
    yield [];
  }
  yield* wrap([dim('✓ done  → under way  ○ not started  ✗ given up  ! has a finding  ▸ folded')], width);
}

function showHelp(ui: Ui): void {
  const groups = [ui.screens.named(ui.page.screen), ...commonKeys(ui.screens)].map(({ title, keys }) => ({
    title,
    keys: keys === ANSWERING ? keys : rebound(keys, ui.keymap),
  }));
  ui.read({ title: 'Keys', lines: (width) => helpLines(groups, width) });
}

function press(ui: Ui, key: Key): Outcome {
  if (key.at) return useMouse(ui, key.name, key.at);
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
