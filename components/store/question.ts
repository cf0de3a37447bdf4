import type { Completions } from '../../core/model/query/complete.ts';
import type { Field } from '../text/field.ts';
import type { Line } from '../text/line.ts';

/** An action that takes time returns a promise, and the next key waits for it. */
// biome-ignore lint/suspicious/noConfusingVoidType: most actions return nothing at all
export type Outcome = void | Promise<unknown>;

export interface Choice {
  name: string;
  label?: string;
  /** Gives it a glyph. */
  status?: string;
  /** What was typed before. It never comes ahead of what is typed now. */
  isRemembered?: boolean;
  /** In place of the question's `answer`. */
  pick?(): Outcome;
}

/** With `choices` it is a menu, with `text` a prompt, and with both a picker. */
export interface Question {
  title: string;
  /** What the answer would touch. */
  details?: readonly Line[];
  choices?: readonly Choice[];
  /** The name of the choice to start on. */
  preferred?: string;
  /** What the field starts with. */
  text?: string;
  placeholder?: string;
  multiline?: boolean;
  /** More choices for a picker, made from what was typed: one before those that hold its words, and one after. */
  exactly?(text: string): Choice | undefined;
  other?(text: string): Choice | undefined;
  /** What could follow the text before the caret. Tab takes the first, in place of all from `start`. */
  complete?(before: string): Completions;
  onChange?(text: string): void;
  /** What the arrows do, where there are no choices. */
  onStep?(by: 1 | -1): void;
  /** It may ask the next question. If it throws, this one stays open as it was. */
  answer?(value: string): Outcome;
}

export interface Dialog {
  question: Question;
  field?: Field;
  matches: readonly Choice[];
  highlighted: number;
  /** While Tab is stepping through them, the completions of what was typed. */
  completions?: Completions;
}
