import type { Mapping } from '../../../platform/documents/values.ts';
import type { State } from '../../item.ts';

/** How one spec-driven tool differs from the others. Each keeps a folder for a piece of work, with a `tasks.md`. */
export interface Dialect {
  /** The folder that holds those folders. */
  home: string;
  /** How many folders down from the root a project may have its home. */
  depth?: number;
  /** The files that say what the work is. The first that exists is the epic's text. */
  texts: string[];
  /** What shows that a `tasks.md` is this tool's. */
  signature?: RegExp;
  /** Whether the name of its home is too common to go by. */
  needsSignature?: boolean;
  /** `heading` is the first of the epic's text, and `trail` leads from the home to the folder. */
  epic(folder: { name: string; heading?: string; trail: string; text: string }): Epic;
  /** Without it, headings only sort the tasks, and each task is a milestone. */
  group?(heading: string): Part;
  task(line: string): Part;
  marks?: Record<string, State>;
}

export interface Epic {
  title: string;
  body: string;
  /** What a later run knows it by. By default, the folder's name. */
  identity?: string;
  isFinished?: boolean;
}

/** A heading or a task, with its number and markers taken out. */
export interface Part {
  number?: string;
  title: string;
  /** The numbers of the tasks that it waits for. */
  waitsFor?: string[];
  fields?: Mapping;
}

/** `2.1 Text`, `2. Text` or `2) Text`. A bare number may be the text's own, as in `404 page`. */
export function numbered(line: string): Part {
  const [prefix = '', number] = /^(\d+(?:\.\d+)+[a-z]?|\d+[a-z]?(?=[.)]))[.):]?\s+(?=\S)/.exec(line) ?? [];
  return { number, title: line.slice(prefix.length) };
}

/** `add-dark-mode` as `Add dark mode`. */
export const titleFromName = (name: string): string =>
  name.replace(/[-_]+/g, ' ').replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());
