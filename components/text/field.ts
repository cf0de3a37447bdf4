import { cellWidth, graphemes } from '../../core/platform/text/width.ts';
import type { Key } from './decode.ts';
import { cut, dim, type Line, span } from './line.ts';

/** A text that is being typed, split at the caret. */
export interface Field {
  before: string;
  after: string;
}

export const fieldWith = (text: string): Field => ({ before: text, after: '' });

export const typedIn = ({ before, after }: Field): string => before + after;

/** More characters than any screen shows of a field, so that a huge paste is never measured whole. */
const IN_SIGHT = 600;

const lastOf = (text: string): string => graphemes(text.slice(-IN_SIGHT)).at(-1) ?? '';
const firstOf = (text: string): string => graphemes(text.slice(0, IN_SIGHT))[0] ?? '';
const lessLast = (text: string): string => text.slice(0, text.length - lastOf(text).length);
const lessFirst = (text: string): string => text.slice(firstOf(text).length);

/** In the words of the help screen, each with its keys. */
export const EDITS: { keys: string[]; help: string; edit(field: Field): Field }[] = [
  {
    keys: ['Left'],
    help: 'Move left',
    edit: ({ before, after }) => ({ before: lessLast(before), after: lastOf(before) + after }),
  },
  {
    keys: ['Right'],
    help: 'Move right',
    edit: ({ before, after }) => ({ before: before + firstOf(after), after: lessFirst(after) }),
  },
  { keys: ['Home', '^a'], help: 'Move to the start', edit: (field) => ({ before: '', after: typedIn(field) }) },
  { keys: ['End', '^e'], help: 'Move to the end', edit: (field) => fieldWith(typedIn(field)) },
  { keys: ['Backspace'], help: 'Delete backwards', edit: ({ before, after }) => ({ before: lessLast(before), after }) },
  { keys: ['Delete'], help: 'Delete forwards', edit: ({ before, after }) => ({ before, after: lessFirst(after) }) },
  {
    keys: ['^w'],
    help: 'Delete a word',
    edit: ({ before, after }) => ({ before: before.slice(0, before.trimEnd().lastIndexOf(' ') + 1), after }),
  },
  { keys: ['^u'], help: 'Delete to the start', edit: ({ after }) => ({ before: '', after }) },
  { keys: ['^k'], help: 'Delete to the end', edit: ({ before }) => fieldWith(before) },
];

export function withTyped({ before, after }: Field, { name, text = '' }: Key, { multiline = false }): Field {
  const oneLine = name === 'Paste' && !multiline ? text.replace(/\n+$/, '').replaceAll('\n', ' ') : text;
  return { before: before + oneLine, after };
}

/** The part of a field around its caret. */
export function fieldLine({ before, after }: Field, cells: number, placeholder = ''): Line {
  const shown = (text: string): string => text.replaceAll('\n', '↵');
  const caret = span(shown(firstOf(after)) || ' ', 'inverse');
  const letters = graphemes(span(shown(before.slice(-IN_SIGHT))).text);
  let room = cells - (after ? Math.min(10, cells / 2) : 1) - 1;
  const start = letters.findLastIndex((letter) => {
    room -= cellWidth(letter);
    return room < 0;
  });
  const lead = start < 0 ? [] : [dim('…')];
  const rest = before || after ? span(shown(lessFirst(after).slice(0, IN_SIGHT))) : dim(placeholder);
  return cut([...lead, span(letters.slice(start + 1).join('')), caret, rest], cells);
}
