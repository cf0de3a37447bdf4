import type { StateCreator, StoreApi } from 'zustand/vanilla';
import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import type { RawInput } from '../../core/kernel/verbs/input.ts';
import type { VerbName } from '../../core/verbs.ts';
import type { Commands } from './commands.ts';
import type { Dialogs } from './dialogs.ts';
import type { Input } from './input.ts';
import type { Navigation } from './navigation.ts';
import type { Reading } from './reading.ts';
import type { FilePlace } from './row.ts';
import type { Selection } from './selection.ts';

/** What the UI needs from the program around it. */
export interface Host {
  /** For the verbs. */
  context: Context;
  editFile(file: FilePlace): Promise<void>;
  editText(text: string): Promise<string>;
  copy(text: string): void;
  /** A verb's input from the words that follow its name, as the command line reads them. */
  parse(name: VerbName, words: readonly string[]): Record<string, string[] | boolean>;
  /** A verb's answer as the command line would print it. */
  describe(name: VerbName, report: Report<unknown>, input: RawInput): Promise<string>;
  suspend(): void;
  quit(): void;
}

export interface Size {
  columns: number;
  rows: number;
}

export interface Notice {
  tone: 'plain' | 'done' | 'refused';
  message: string;
  hints?: readonly string[];
}

/** An action that takes time returns a promise, and the next key waits for it. */
// biome-ignore lint/suspicious/noConfusingVoidType: most actions return nothing at all
export type Outcome = void | Promise<unknown>;

interface Session {
  host: Host;
  size: Size;
  notice?: Notice;
  say(message: string): void;
  refuse(cause: unknown, moreHints?: readonly string[]): void;
  resize(size: Size): void;
}

/** Everything on screen, and every action. */
export type Ui = Session & Navigation & Selection & Reading & Dialogs & Commands & Input;
export type UiStore = StoreApi<Ui>;
export type Slice<Part> = StateCreator<Ui, [], [], Part>;
