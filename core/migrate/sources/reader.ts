import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { BULK_LIMIT, bulkMeter, MOST_ITEMS, refuseMoreThan, TooMuch } from '../../platform/documents/bulk.ts';
import { encodingOf } from '../../platform/documents/read-text.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Remarks } from '../report.ts';
import { portableName, stemOf } from './files.ts';
import { jsonLines, type Row } from './json.ts';
import { type Markdown, parseMarkdown, readPlainText } from './markdown.ts';

/** An adapter's way to its files, by their paths from the source's folder. A bad file stops nothing but itself. */
export class Reader {
  readonly location: string;
  /** What messages and later runs call the source. */
  readonly name: string;
  readonly remarks: Remarks;
  readonly context: Pick<Context, 'root' | 'onProgress'>;
  readonly #metered = bulkMeter();

  constructor(location: string, remarks: Remarks, context: Reader['context']) {
    this.location = location;
    this.name = portableName(context.root, location);
    this.remarks = remarks;
    this.context = context;
  }

  /** `name` is what messages call the file. */
  text(file: string, name: string, limit?: number): string {
    const text = this.#metered(readPlainText(file, { name, limit }));
    if (/[\u0080-\uffff]/.test(text) && encodingOf(readFileSync(file)) === 'windows-1252')
      this.remarks.note(name, 'it is not UTF-8, so it was read as Windows-1252');
    return text;
  }

  /** The text of a source that is one file of JSON or CSV. */
  exportText(): string {
    return this.text(this.location, this.name, BULK_LIMIT);
  }

  withProgress<Thing, T>(things: readonly Thing[], read: (thing: Thing) => T | undefined): T[] {
    refuseMoreThan(MOST_ITEMS, things.length, 'items');
    return things.flatMap((thing, index) => {
      this.context.onProgress?.({ label: 'Reading', done: index + 1, total: things.length });
      const item = read(thing);
      return item === undefined ? [] : [item];
    });
  }

  /** Reads each markdown file into an item, or into nothing. One that cannot be read is reported as failed. */
  each<T>(paths: readonly string[], read: (path: string, file: Markdown) => T | undefined): T[] {
    return this.withProgress(paths, (path) =>
      this.#attempt(path, () => {
        const file = parseMarkdown(this.text(join(this.location, path), path), path);
        if (file.repaired) this.remarks.note(path, 'its front matter was read as if its values had quotes');
        return read(path, file);
      }),
    );
  }

  /** Reads each record of an export. A row that is none, or that `read` refuses, is reported as failed. */
  eachRecord(rows: Iterable<Row>, read: (record: Mapping) => void): void {
    const all: Row[] = [];
    for (const row of rows) refuseMoreThan(MOST_ITEMS, all.push(row), 'items');
    this.withProgress(all, ({ place, record, problem }) => {
      const fail = (reason: string): void => this.remarks.fail(place, this.name, `${place}: ${reason}`);
      if (!record) return fail(problem);
      try {
        read(record);
      } catch (error) {
        if (!(error instanceof AiwfError)) throw error;
        fail(error.message);
      }
    });
  }

  /** What `parse` makes of a file that need not exist. */
  optional<T>(file: string, name: string, parse: (text: string) => T, limit?: number): T | undefined {
    return existsSync(file) ? this.#attempt(name, () => parse(this.text(file, name, limit))) : undefined;
  }

  optionalText(path: string, limit?: number): string | undefined {
    return this.optional(join(this.location, path), path, String, limit);
  }

  jsonLines(path: string): Row[] {
    return [...jsonLines(this.optionalText(path, BULK_LIMIT) ?? '', path)];
  }

  #attempt<T>(path: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof AiwfError) || error instanceof TooMuch) throw error;
      this.remarks.fail(stemOf(path), path, [error.message, error.facts.hint].filter(Boolean).join('. '));
      return undefined;
    }
  }
}
