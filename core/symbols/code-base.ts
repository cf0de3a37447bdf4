import { createHash } from 'node:crypto';
import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import { stampOf } from '../cache/parse-cache.ts';
import { MEGABYTE, readText, withoutMark } from '../documents/read-text.ts';
import { AiwfError } from '../errors/aiwf-error.ts';
import { git, nulSeparated } from '../git/git.ts';
import type { Repository } from '../git/repository.ts';
import type { Context } from '../verbs/declaration.ts';
import type { CodeSymbol } from './extract.ts';
import { type Language, languageOf } from './languages.ts';
import { ParserThread } from './parser-thread.ts';
import { emptyCache, loadCache, type SymbolCache, saveCache } from './symbol-cache.ts';

const SOURCE_LIMIT = 2 * MEGABYTE;

export interface LocatedSymbol extends CodeSymbol {
  /** From the top of the repository, as every path of code is. */
  file: string;
}

export interface CodeOptions extends Pick<Context, 'onProgress' | 'signal'> {
  rebuild?: boolean;
}

/** The files of a repository that git tracks or would track, and their symbols, parsed when first asked for. */
export class CodeBase {
  readonly repository: Repository;
  /** How many files have been parsed rather than recalled. */
  parsed = 0;
  /** Why each source file that could not be read was left out, by its path. */
  readonly skipped = new Map<string, string>();
  readonly #listed: ReadonlySet<string>;
  readonly #options: CodeOptions;
  readonly #symbols = new Map<string, LocatedSymbol[]>();
  #all: LocatedSymbol[] | undefined;
  #cache: SymbolCache | undefined;

  static async open(repository: Repository, options: CodeOptions = {}): Promise<CodeBase> {
    const listing = await git(repository.top, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
    return new CodeBase(repository, new Set(nulSeparated(listing).sort()), options);
  }

  private constructor(repository: Repository, listed: ReadonlySet<string>, options: CodeOptions) {
    this.repository = repository;
    this.#listed = listed;
    this.#options = options;
  }

  /** A symbolic link does not count, since it could lead out of the repository. */
  has(file: string): boolean {
    try {
      return this.#listed.has(file) && lstatSync(join(this.repository.top, file)).isFile();
    } catch {
      return false;
    }
  }

  get files(): string[] {
    return [...this.#listed];
  }

  get sourceFiles(): string[] {
    return this.files.filter((file) => languageOf(file) && this.has(file));
  }

  read(file: string): string {
    return withoutMark(readText(join(this.repository.top, file), { name: file, limit: SOURCE_LIMIT }));
  }

  /** Of the given files, or of all. */
  async symbols(files: readonly string[] = this.sourceFiles): Promise<LocatedSymbol[]> {
    const unknown = files.filter((file) => !this.#symbols.has(file) && this.has(file));
    if (unknown.length > 0) await this.#learn(unknown);
    return files.flatMap((file) => this.#symbols.get(file) ?? []);
  }

  /** The symbols with exactly this name, in one file or in any. */
  async named(name: string, file?: string): Promise<LocatedSymbol[]> {
    if (file === undefined) this.#all ??= await this.symbols();
    const symbols = file === undefined ? this.#all : await this.symbols([file]);
    return symbols?.filter((symbol) => symbol.name === name) ?? [];
  }

  async #learn(files: readonly string[]): Promise<void> {
    const { rebuild, onProgress, signal } = this.#options;
    this.#cache ??= rebuild ? emptyCache() : loadCache(this.repository);
    const cache = this.#cache;
    const thread = new ParserThread();
    let changed = false;
    try {
      for (const [done, file] of files.entries()) {
        signal?.throwIfAborted();
        const language = languageOf(file);
        const stamp = stampOf(join(this.repository.top, file));
        const known = cache.files.get(file);
        let content = stamp && known?.stamp === stamp ? known.content : undefined;
        if (!content && language) {
          if (files.length > 1) onProgress?.({ label: file, done, total: files.length });
          content = await this.#parseOnce(file, language, cache, thread);
          if (content) cache.files.set(file, { stamp, content });
          changed ||= content !== undefined;
        }
        const symbols = cache.contents.get(content ?? '') ?? [];
        this.#symbols.set(
          file,
          symbols.map((symbol) => ({ ...symbol, file })),
        );
      }
    } finally {
      if (changed) saveCache(this.repository, cache, this.#listed);
      await thread.close();
    }
  }

  /** Gives the key under which the cache then has the file's symbols. */
  async #parseOnce(
    file: string,
    language: Language,
    cache: SymbolCache,
    thread: ParserThread,
  ): Promise<string | undefined> {
    try {
      const text = this.read(file);
      const content = createHash('sha1').update(`${language.grammar}\n`).update(text).digest('base64');
      if (!cache.contents.has(content)) {
        const symbols = await thread.parse(text, language);
        if (!symbols) throw new AiwfError('USER.INPUT.TOO_LARGE', `${file} takes too long to parse`);
        cache.contents.set(content, symbols);
        this.parsed += 1;
      }
      return content;
    } catch (error) {
      if (!(error instanceof AiwfError)) throw error;
      this.skipped.set(file, error.message);
      return undefined;
    }
  }
}
