import { type Field, fieldWith, typedIn } from '../text/field.ts';
import { bestMatches } from '../text/matching.ts';
import type { Outcome, Slice } from './state.ts';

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

export interface Dialogs {
  /** The questions of one task so far. The last is open, and Esc returns to the one before. */
  dialogs: readonly Dialog[];
  ask(question: Question): void;
  highlight(by: number): void;
  changeField(edit: (field: Field) => Field): void;
  editAnswer(): Promise<void>;
  confirm(index?: number): Outcome;
  dismiss(): void;
}

const textIn = (field: Field | undefined): string => (field ? typedIn(field) : '');

function dialogFor(question: Question, field: Field | undefined): Dialog {
  const text = textIn(field).trim();
  const { choices = [], preferred, other } = question;
  const extra = [other?.(text) ?? []].flat();
  if (!text) {
    const matches = [...extra, ...choices];
    return {
      question,
      field,
      matches,
      highlighted: Math.max(
        0,
        matches.findIndex(({ name }) => name === preferred),
      ),
    };
  }
  const { byName, worded, loose } = bestMatches(choices, text);
  const exact = question.exactly?.(text) ?? [];
  return { question, field, matches: [byName, exact, worded, extra, loose].flat(), highlighted: 0 };
}

export const dialogs: Slice<Dialogs> = (set, get) => {
  /** What was typed at prompts that were then left, by their titles, so that a stray Esc loses nothing. */
  const drafts = new Map<string, string>();
  const open = (): Dialog => get().dialogs.at(-1) as Dialog;
  const replace = (dialog: Dialog): void => set({ dialogs: get().dialogs.with(-1, dialog) });

  function finish(answered: Dialog): void {
    if (open() !== answered) return;
    for (const { question } of get().dialogs) drafts.delete(question.title);
    set({ dialogs: [] });
  }

  return {
    dialogs: [],
    ask(question) {
      const text = drafts.get(question.title) ?? question.text;
      set({ dialogs: [...get().dialogs, dialogFor(question, text === undefined ? undefined : fieldWith(text))] });
    },
    highlight(by) {
      const { question, matches, highlighted } = open();
      if (question.onChange) get().move(by);
      else if (matches.length > 0)
        replace({ ...open(), highlighted: (highlighted + by + matches.length) % matches.length });
    },
    changeField(edit) {
      const { question, field } = open();
      if (!field) return;
      const edited = edit(field);
      if (typedIn(edited) === typedIn(field)) return replace({ ...open(), field: edited });
      replace(dialogFor(question, edited));
      question.onChange?.(typedIn(edited));
    },
    async editAnswer() {
      const text = await get().handOver((host) => host.editText(textIn(open().field)));
      get().changeField(() => fieldWith(text.trimEnd()));
    },
    confirm(index) {
      const dialog = open();
      const { question, field, matches, highlighted } = dialog;
      const choice = matches[index ?? highlighted];
      if (question.choices && !choice) return;
      set({ notice: undefined });
      const outcome = choice?.pick ? choice.pick() : question.answer?.(choice?.name ?? textIn(field));
      return outcome ? outcome.then(() => finish(dialog)) : finish(dialog);
    },
    dismiss() {
      const { question, field } = open();
      const text = question.choices || question.onChange ? '' : textIn(field);
      if (text.trim() && text !== question.text) drafts.set(question.title, text);
      else drafts.delete(question.title);
      question.onChange?.('');
      set({ dialogs: get().dialogs.slice(0, -1), notice: undefined });
    },
  };
};
