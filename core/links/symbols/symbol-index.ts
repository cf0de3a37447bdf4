import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { stampOf } from '../../platform/cache/stamps.ts';
import { MEGABYTE, readText, withoutMark } from '../../platform/documents/read-text.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import type { Language } from './languages.ts';
import { type Parsed, ParserThread } from './parser-thread.ts';
import type { CodeSymbol } from './symbol.ts';
import { emptyCache, loadCache, type SymbolCache, saveCache } from './symbol-cache.ts';

const SOURCE_LIMIT = 2 * MEGABYTE;

/** Gives a file's symbols, parsing it only if its content was never seen before. */
export class SymbolIndex {
  parsed = 0;
  readonly #repository: Repository;
  readonly #cache: SymbolCache;
  readonly #thread = new ParserThread();
  #learned = false;

  constructor(repository: Repository, { rebuild }: { rebuild?: boolean }) {
    this.#repository = repository;
    this.#cache = rebuild ? emptyCache() : loadCache(repository);
  }

  async symbolsOf(file: string, language: Language): Promise<CodeSymbol[]> {
    const parsed = await this.#parseOnce(file, language);
    if (Array.isArray(parsed)) return parsed;
    throw new AiwfError('USER.INPUT.TOO_LARGE', `${file} takes too much ${parsed} to parse`);
  }

  async #parseOnce(file: string, language: Language): Promise<Parsed> {
    const { files, contents } = this.#cache;
    const path = join(this.#repository.top, file);
    const stamp = stampOf(path);
    const known = files.get(file);
    if (stamp && known?.stamp === stamp) return contents.get(known.content) ?? [];

    const text = withoutMark(readText(path, { name: file, limit: SOURCE_LIMIT }));
    const content = createHash('sha1').update(`${language.grammar}\n`).update(text).digest('base64');
    const parsed = contents.get(content) ?? (await this.#thread.parse(text, language));
    // The machine may be less busy another time.
    if (parsed === 'time') return parsed;
    if (!contents.has(content)) this.parsed += 1;
    contents.set(content, parsed);
    files.set(file, { stamp, content });
    this.#learned = true;
    return parsed;
  }

  /** Saves what was learned of the files that are present, and lets the thread go until it is needed again. */
  async rest(present: ReadonlySet<string>): Promise<void> {
    if (this.#learned) saveCache(this.#repository, this.#cache, present);
    this.#learned = false;
    await this.#thread.close();
  }
}
