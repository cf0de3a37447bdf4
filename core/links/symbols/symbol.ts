import type { SymbolKind } from './languages.ts';

export interface CodeSymbol {
  /** With the types and modules that it is in: `Charge.refund`. */
  name: string;
  kind: SymbolKind;
  /** From 1. */
  line: number;
  end_line: number;
}
