import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { encodingOf } from '../../platform/documents/read-text.ts';
import { linesOf } from '../../platform/documents/sections.ts';
import { isMapping, type Mapping } from '../../platform/documents/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Remarks } from '../report.ts';
import { stemOf } from './files.ts';
import { type Markdown, parseMarkdown, readPlainText } from './markdown.ts';

function parseRecord(line: string): Mapping | undefined {
  try {
    const record: unknown = JSON.parse(line, (_, value) => (typeof value === 'object' ? value : String(value)));
    return isMapping(record) ? record : undefined;
  } catch {
    return undefined;
  }
}

/** An adapter's way to its files, by their paths from the source's folder. A bad file stops nothing but itself. */
export class Reader {
  readonly location: string;
  readonly remarks: Remarks;
  readonly context: Pick<Context, 'root' | 'onProgress'>;

  constructor(location: string, remarks: Remarks, context: Reader['context']) {
    this.location = location;
    this.remarks = remarks;
    this.context = context;
  }

  /** `name` is what messages call the file. */
  text(file: string, name: string, limit?: number): string {
    const text = readPlainText(file, { name, limit });
    if (/[\u0080-\uffff]/.test(text) && encodingOf(readFileSync(file)) === 'windows-1252')
      this.remarks.note(name, 'it is not UTF-8, so it was read as Windows-1252');
    return text;
  }

  /** Reads each markdown file into an item, or into nothing. One that cannot be read is reported as failed. */
  each<T>(paths: readonly string[], read: (path: string, file: Markdown) => T | undefined): T[] {
    return paths.flatMap((path, index) => {
      this.context.onProgress?.({ label: 'Reading', done: index + 1, total: paths.length });
      const item = this.#attempt(path, () => {
        const file = parseMarkdown(this.text(join(this.location, path), path), path);
        if (file.repaired) this.remarks.note(path, 'its front matter was read as if its values had quotes');
        return read(path, file);
      });
      return item === undefined ? [] : [item];
    });
  }

  /** The text of a file that need not exist. */
  optionalText(path: string, limit?: number): string | undefined {
    const file = join(this.location, path);
    return existsSync(file) ? this.#attempt(path, () => this.text(file, path, limit)) : undefined;
  }

  /** The lines of a JSON Lines file that are not blank. One that is no JSON object has no record. */
  jsonLines(path: string, limit?: number): { place: string; record?: Mapping }[] {
    return linesOf(this.optionalText(path, limit) ?? '').flatMap((line, index) =>
      line.trim() ? [{ place: `${path}, line ${index + 1}`, record: parseRecord(line) }] : [],
    );
  }

  #attempt<T>(path: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof AiwfError)) throw error;
      this.remarks.fail(stemOf(path), path, [error.message, error.facts.hint].filter(Boolean).join('. '));
      return undefined;
    }
  }
}
