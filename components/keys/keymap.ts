import type { Binding, Ui } from '../store/ui.ts';

type Keymap = Ui['keymap'];

/** What the settings call a binding. One with neither a name nor a label keeps its keys. */
const actionOf = ({ name, label }: Binding): string | undefined => (name ?? label)?.replaceAll(' ', '-');

/** Keys that mean different things, as + and - do, are replaced in their order. */
export function rebound(bindings: readonly Binding[], keymap: Keymap): readonly Binding[] {
  if (keymap.size === 0) return bindings;
  return bindings.map((binding) => {
    const keys = keymap.get(actionOf(binding) ?? '');
    const original = (key: string): string => binding.keys[keys?.indexOf(key) ?? 0] ?? binding.keys[0] ?? '';
    return keys ? { ...binding, keys, run: (ui, key) => binding.run(ui, original(key)) } : binding;
  });
}

/** Another action that one of this action's new keys would also start. */
function clashOf(action: string, keymap: Keymap, sets: readonly Binding[][]): string | undefined {
  for (const set of sets) {
    const usual = set.filter((binding) => actionOf(binding) === action).flatMap(({ keys }) => keys);
    const added = usual.length > 0 ? (keymap.get(action) ?? []).filter((key) => !usual.includes(key)) : [];
    for (const other of rebound(set, keymap)) {
      const key = actionOf(other) !== action && other.keys.find((each) => added.includes(each));
      if (key) return `${key} cannot be '${action}', since it is already '${actionOf(other) ?? other.help}'`;
    }
  }
  return undefined;
}

/** Leaves out what names no action or would clash, and says why. */
export function soundKeymap(wanted: Keymap, sets: readonly Binding[][]): { keymap: Keymap; problems: string[] } {
  const keymap = new Map(wanted);
  const actions = new Set(sets.flat().map(actionOf));
  const problems: string[] = [];
  // An action that goes back to its usual keys may clash with one that was given them, so each is looked at again.
  for (let size = -1; size !== keymap.size; ) {
    size = keymap.size;
    for (const action of keymap.keys()) {
      const problem = actions.has(action) ? clashOf(action, keymap, sets) : `no action is named '${action}'`;
      if (problem && keymap.delete(action)) problems.push(problem);
    }
  }
  return { keymap, problems };
}
