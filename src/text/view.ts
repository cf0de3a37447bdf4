import type { Report } from '../../core/kernel/verbs/declaration.ts';
import type { ResultOf, VerbName } from '../../core/verbs.ts';
import type { Style } from './style.ts';

/** How an answer is to be drawn. */
export interface View {
  format: string;
  style: Style;
  onTerminal?: boolean;
  /** Set only where titles are to be shortened to fit. */
  columns?: number;
  /** Whether a switch was given, by its parameter's name. */
  has(flag: string): boolean;
  /** Writes to standard error. */
  warn(text: string): void;
}

export type Renderer<Result = unknown> = (report: Report<Result>, view: View) => string;

/** How each verb's answer reads as text, loaded only when that verb runs. */
export type Renderers = { [Name in VerbName]?: () => Promise<Renderer<ResultOf<Name>>> };
