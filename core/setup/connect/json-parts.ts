import { jsonAt, withJson, withoutJson } from '../../platform/documents/edit-json.ts';
import type { Part } from './part.ts';

/** An entry that is there already is the team's own choice of flags, and stays. */
export function jsonServer(file: string, key: string, entry: object): Part {
  const path = [key, 'aiwf'];
  const isIn = (text: string): boolean => jsonAt({ file, text }, path) !== undefined;
  return {
    path: file,
    name: 'MCP server',
    isIn,
    addedTo: (text) => (isIn(text) ? text : withJson({ file, text }, path, entry)),
    removedFrom: (text) => withoutJson({ file, text }, path),
  };
}

interface HookForm {
  event: string;
  /** Whether commands are in groups, each under `hooks`. */
  isNested?: boolean;
  /** What the file must say its `version` is. */
  version?: number;
}

type Entry = { command?: unknown; hooks?: unknown } | null;

/** Only a command that does nothing else, since it is deleted whole. */
const PRIMES = /^(?:[\w./-]+ )*(?:\S*\/)?aiwf prime\b[^;&|\n]*$/;

const entriesOf = (list: unknown): Entry[] => (Array.isArray(list) ? list : []);
const positionIn = (list: unknown): number => entriesOf(list).findIndex((entry) => PRIMES.test(String(entry?.command)));

export function jsonHook(file: string, { event, isNested, version }: HookForm, command: string): Part {
  const list = ['hooks', event];
  const hook = { type: 'command', command };

  function placeIn(text: string): (string | number)[] | undefined {
    const entries = entriesOf(jsonAt({ file, text }, list));
    if (positionIn(entries) >= 0) return [...list, positionIn(entries)];
    const group = entries.findIndex((entry) => positionIn(entry?.hooks) >= 0);
    if (group < 0) return undefined;
    const hooks = entriesOf(entries[group]?.hooks);
    return hooks.length === 1 ? [...list, group] : [...list, group, 'hooks', positionIn(hooks)];
  }

  return {
    path: file,
    name: 'start-up hook',
    isIn: (text) => placeIn(text) !== undefined,
    addedTo(old) {
      if (placeIn(old)) return old;
      const lacksVersion = version && jsonAt({ file, text: old }, ['version']) === undefined;
      const text = lacksVersion ? withJson({ file, text: old }, ['version'], version) : old;
      return withJson({ file, text }, [...list, '[]'], isNested ? { matcher: '', hooks: [hook] } : hook);
    },
    removedFrom(old) {
      const place = placeIn(old);
      if (!place) return old;
      const text = withoutJson({ file, text: old }, place);
      return text.replace(/\s/g, '') === `{"version":${version}}` ? '' : text;
    },
  };
}
