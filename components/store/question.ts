import type { Field } from '../text/field.ts';

/** An action that takes time returns a promise, and the next key waits for it. */
// biome-ignore lint/suspicious/noConfusingVoidType: most actions return nothing at all
export type Outcome = void | Promise<unknown>;

export interface Choice {
  name: string;
  label?: string;
  /** Gives it a glyph. */
  status?: string;
  /** In place of the question's `answer`. */
  pick?(): Outcome;
}

/** With `choices` it is a menu, with `text` a prompt, and with both a picker. */
export interface Question {
  title: string;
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
  onChange?(text: string): void;
  /** It may ask the next question. If it throws, this one stays open as it was. */
  answer?(value: string): Outcome;
}

export interface Dialog {
  question: Question;
  field?: Field;
  matches: readonly Choice[];
  highlighted: number;
}
