import { existsSync } from 'node:fs';
import { userFolder } from '../../core/model/templates/layers.ts';
import { readText } from '../../core/platform/documents/read-text.ts';
import { isMapping, type Value } from '../../core/platform/documents/values.ts';
import { parseYamlMapping } from '../../core/platform/documents/yaml.ts';
import { asAiwfError, invalid } from '../../core/platform/errors/aiwf-error.ts';

/** What `tui.yaml` says, less whatever is wrong in it. */
export interface Settings {
  file: string;
  mouse: boolean;
  keymap: Map<string, string[]>;
  /** For each of the terminal's colours that the UI uses, the code to send in its place. */
  palette: Map<string, string>;
  problems: string[];
}

const ROLES: Record<string, string> = { bad: '31', good: '32', warning: '33', heading: '35', accent: '36' };
const COLOURS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const KEY =
  /^(?:(?:Alt-)?(?:\S|\^[a-z]|Enter|Tab|Space|Backspace)|(?:Alt-|Ctrl-)?(?:Up|Down|Left|Right|Home|End|PgUp|PgDn|Delete)|Esc|Shift-Tab)$/u;

function codeOf(colour: Value | undefined): string | undefined {
  const text = String(colour);
  const index = COLOURS.indexOf(text.replace(/^bright-/, ''));
  if (index >= 0) return String((text.startsWith('bright-') ? 90 : 30) + index);
  if (/^#[0-9a-f]{6}$/i.test(text)) return `38;2;${Buffer.from(text.slice(1), 'hex').join(';')}`;
  return text === 'none' ? '39' : undefined;
}

function entriesOf(value: Value | undefined, name: string): [string, Value | undefined][] {
  if (value && !isMapping(value)) throw invalid(`${name} must be a mapping`);
  return Object.entries(value || {});
}

/** Each gives what is wrong with its value. */
const READERS: Record<string, (value: Value | undefined, settings: Settings) => string[]> = {
  version: (value) => (value === '1' ? [] : [`version is '${value}', and this aiwf reads version 1`]),
  mouse(value, settings) {
    settings.mouse = value !== 'false';
    return value === 'true' || value === 'false' ? [] : ['mouse must be true or false'];
  },
  keys: (value, { keymap }) =>
    entriesOf(value, 'keys').flatMap(([action, given]) => {
      const keys = [given].flat().map((key) => (typeof key === 'string' ? key : ''));
      const unknown = keys.find((key) => !KEY.test(key));
      if (unknown === undefined) keymap.set(action, keys);
      return unknown === undefined ? [] : `'${unknown}' for '${action}' is not a key, as x, ^x, Alt-x and PgUp are`;
    }),
  colours: (value, { palette }) =>
    entriesOf(value, 'colours').flatMap(([role, colour]) => {
      const code = codeOf(colour);
      if (!Object.hasOwn(ROLES, role)) return `colours has no '${role}', but ${Object.keys(ROLES).join(', ')}`;
      if (code) palette.set(ROLES[role] ?? '', code);
      return code ? [] : `the colour of '${role}' must be a name such as blue or bright-blue, or '#rrggbb' in quotes`;
    }),
};

/** It never fails: the UI opens with what could be read, and names the rest. */
export function readSettings(): Settings {
  const file = userFolder('tui.yaml');
  const settings: Settings = { file, mouse: true, keymap: new Map(), palette: new Map(), problems: [] };
  function attempt(read: () => string[]): void {
    try {
      settings.problems.push(...read());
    } catch (error) {
      settings.problems.push(asAiwfError(error).message);
    }
  }
  attempt(() => {
    const entries = existsSync(file) ? Object.entries(parseYamlMapping(readText(file), { file: 'tui.yaml' })) : [];
    for (const [name, value] of entries) {
      const unknown = [`there is no setting '${name}', but ${Object.keys(READERS).join(', ')}`];
      attempt(() => (Object.hasOwn(READERS, name) && READERS[name]?.(value, settings)) || unknown);
    }
    return [];
  });
  return settings;
}
