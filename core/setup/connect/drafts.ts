import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../../platform/documents/read-text.ts';
import type { Part } from './part.ts';

/** A project's files as they are going to be. Nothing is written, so that one unreadable file stops all. */
export class Drafts {
  /** By path: the text, and the names of the parts that were put in it or taken out. */
  readonly files = new Map<string, { text: string; parts: string[] }>();

  constructor(private readonly root: string) {}

  textAt(path: string): string {
    const file = join(this.root, path);
    return this.files.get(path)?.text ?? (existsSync(file) ? readText(file, { name: path }) : '');
  }

  /** A file that does not name aiwf is not parsed, so what is wrong with it is no concern of ours. */
  has(part: Part): boolean {
    const text = this.textAt(part.path);
    return text.includes('aiwf') && part.isIn(text);
  }

  set(part: Part, isWanted: boolean): void {
    if (!isWanted && !this.has(part)) return;
    const old = this.textAt(part.path);
    const parts = [...(this.files.get(part.path)?.parts ?? []), part.name];
    this.files.set(part.path, { text: isWanted ? part.addedTo(old) : part.removedFrom(old), parts });
  }
}
