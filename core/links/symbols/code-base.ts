import { lstatSync } from 'node:fs';
import { join } from 'node:path';
import pLimit from 'p-limit';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import { git, nulSeparated } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { languageOf } from './languages.ts';
import type { CodeSymbol } from './symbol.ts';
import { SymbolIndex } from './symbol-index.ts';

export interface LocatedSymbol extends CodeSymbol {
  /** From the top of the repository, as every path of code is. */
  file: string;
}

export interface CodeOptions extends Pick<Context, 'onProgress' | 'signal'> {
  rebuild?: boolean;
}

export interface IndexCounts {
  /** The source files that were asked about. */
  files: number;
  /** Those of them that were not in the cache. */
  parsed: number;
  /** Those that are too large or cannot be read. */
  skipped: number;
}

/** The files of a repository that git tracks or would track, and their symbols, parsed when first asked for. */
export class CodeBase {
  readonly repository: Repository;
  /** Why each source file that could not be read was left out, by its path. */
  readonly skipped = new Map<string, string>();
  readonly #listed: ReadonlySet<string>;
  readonly #options: CodeOptions;
  readonly #byFile = new Map<string, LocatedSymbol[]>();
  #all: LocatedSymbol[] | undefined;
  #index: SymbolIndex | undefined;
  /** The index parses one file at a time, so those who ask take turns. */
  readonly #inTurn = pLimit(1);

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
    return this.#listed.has(file) && attempt(() => lstatSync(join(this.repository.top, file)).isFile()) === true;
  }

  get files(): string[] {
    return [...this.#listed];
  }

  get counts(): IndexCounts {
    return { files: this.#byFile.size, parsed: this.#index?.parsed ?? 0, skipped: this.skipped.size };
  }

  async symbolsIn(files: readonly string[]): Promise<LocatedSymbol[]> {
    await this.#inTurn(() => this.#learn(files));
    return files.flatMap((file) => this.#byFile.get(file) ?? []);
  }

  async allSymbols(): Promise<LocatedSymbol[]> {
    this.#all ??= await this.symbolsIn(this.files);
    return this.#all;
  }

  async #learn(files: readonly string[]): Promise<void> {
    const unknown = files.flatMap((file) => {
      const language = languageOf(file);
      return language && !this.#byFile.has(file) && this.has(file) ? { file, language } : [];
    });
    try {
      for (const [done, { file, language }] of unknown.entries()) {
        this.#options.signal?.throwIfAborted();
        this.#index ??= new SymbolIndex(this.repository, this.#options);
        const symbols = await this.#index.symbolsOf(file, language).catch((error) => this.#skip(file, error));
        this.#byFile.set(
          file,
          symbols.map((symbol) => ({ ...symbol, file })),
        );
        if (this.#index.parsed > 1) this.#options.onProgress?.({ label: file, done: done + 1, total: unknown.length });
      }
    } finally {
      await this.#index?.rest(this.#listed);
    }
  }

  #skip(file: string, error: unknown): CodeSymbol[] {
    if (!(error instanceof AiwfError)) throw error;
    this.skipped.set(file, error.message);
    return [];
  }
}
