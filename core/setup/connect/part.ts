/** What aiwf keeps in one file that is the team's. A file that is absent, or is to be deleted, is the empty text. */
export interface Part {
  /** From the project's root. */
  path: string;
  /** As the ledger names it. */
  name: string;
  isIn(text: string): boolean;
  /** The text with the part in it, whether or not it was there. */
  addedTo(text: string): string;
  removedFrom(text: string): string;
}
