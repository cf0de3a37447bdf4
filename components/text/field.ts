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

const FIRST_WORD = /^[^\p{L}\p{N}\p{M}]*[\p{L}\p{N}\p{M}]*/u;
const LAST_WORD = /[\p{L}\p{N}\p{M}]*[^\p{L}\p{N}\p{M}]*$/u;

// How much of the text before or after the caret an edit reaches.
type Reach = (text: string) => string;
const all: Reach = (text) => text;
const firstWord: Reach = (text) => FIRST_WORD.exec(text)?.[0] ?? '';
const lastWord: Reach = (text) => LAST_WORD.exec(text.slice(-IN_SIGHT))?.[0] ?? '';
const toLastSpace: Reach = (text) => text.slice(text.trimEnd().lastIndexOf(' ') + 1);

type Edit = (field: Field) => Field;
const deleteLeft =
  (reach: Reach): Edit =>
  ({ before, after }) => ({ before: before.slice(0, before.length - reach(before).length), after });
const deleteRight =
  (reach: Reach): Edit =>
  ({ before, after }) => ({ before, after: after.slice(reach(after).length) });
const left =
  (reach: Reach): Edit =>
  (field) => ({ ...deleteLeft(reach)(field), after: reach(field.before) + field.after });
const right =
  (reach: Reach): Edit =>
  (field) => ({ ...deleteRight(reach)(field), before: field.before + reach(field.after) });

/** In the words of the help screen, each with its keys. */
export const EDITS: { keys: string[]; help: string; edit: Edit }[] = [
  { keys: ['Left', '^b'], help: 'Move left', edit: left(lastOf) },
  { keys: ['Right', '^f'], help: 'Move right', edit: right(firstOf) },
  { keys: ['Alt-b', 'Alt-Left', 'Ctrl-Left'], help: 'Move a word left', edit: left(lastWord) },
  { keys: ['Alt-f', 'Alt-Right', 'Ctrl-Right'], help: 'Move a word right', edit: right(firstWord) },
  { keys: ['Home', '^a'], help: 'Move to the start', edit: left(all) },
  { keys: ['End', '^e'], help: 'Move to the end', edit: right(all) },
  { keys: ['Backspace'], help: 'Delete backwards', edit: deleteLeft(lastOf) },
  { keys: ['Delete', '^d'], help: 'Delete forwards', edit: deleteRight(firstOf) },
  { keys: ['Alt-Backspace'], help: 'Delete a word backwards', edit: deleteLeft(lastWord) },
  { keys: ['Alt-d'], help: 'Delete a word forwards', edit: deleteRight(firstWord) },
  { keys: ['^w'], help: 'Delete back to a space', edit: deleteLeft(toLastSpace) },
  { keys: ['^u'], help: 'Delete to the start', edit: deleteLeft(all) },
  { keys: ['^k'], help: 'Delete to the end', edit: deleteRight(all) },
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
  const rest = before || after ? span(shown(after.slice(firstOf(after).length, IN_SIGHT))) : dim(placeholder);
  return cut([...lead, span(letters.slice(start + 1).join('')), caret, rest], cells);
}
