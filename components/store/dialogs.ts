import { type Field, fieldWith, typedIn } from '../text/field.ts';
import { bestMatches, holdsWords } from '../text/matching.ts';
import type { Input } from './input.ts';
import type { Dialog, Outcome, Question } from './question.ts';
import type { Slice } from './state.ts';

export interface Dialogs {
  ask(question: Question): void;
  highlight(by: 1 | -1): void;
  changeField(edit: (field: Field) => Field): void;
  complete(by: 1 | -1): void;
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
    const highlighted = matches.findIndex(({ name }) => name === preferred);
    return { question, field, matches, highlighted: Math.max(0, highlighted) };
  }
  const { byName, worded, loose } = bestMatches(
    choices.filter(({ isRemembered }) => !isRemembered),
    text,
  );
  const holds = holdsWords(text);
  const remembered = choices.filter(({ isRemembered, name }) => isRemembered && name !== text && holds(name));
  const exact = question.exactly?.(text) ?? [];
  return { question, field, matches: [byName, exact, worded, extra, remembered, loose].flat(), highlighted: 0 };
}

export const dialogs: Slice<Dialogs, Input> = (set, get) => {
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
      if (question.onStep) question.onStep(by);
      else if (matches.length > 0)
        replace({ ...open(), highlighted: (highlighted + by + matches.length) % matches.length });
    },
    changeField(edit) {
      const { question, field } = open();
      if (!field) return;
      const edited = edit(field);
      if (typedIn(edited) === typedIn(field)) return replace({ ...open(), field: edited, completions: undefined });
      replace(dialogFor(question, edited));
      question.onChange?.(typedIn(edited));
    },
    complete(by) {
      const { question, field = fieldWith(''), highlighted, completions: begun } = open();
      const completions = begun ?? question.complete?.(field.before);
      const count = completions?.options.length;
      if (!completions || !count) return;
      const next = ((begun ? highlighted : Math.min(0, -by)) + by + count) % count;
      const before = field.before.slice(0, completions.start) + completions.options[next]?.name;
      get().changeField(({ after }) => ({ before, after }));
      if (count > 1) replace({ ...open(), completions, highlighted: next });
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
