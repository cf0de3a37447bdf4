import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { installed } from '../../platform/installed.ts';
import { symbolsUnder } from './extract.ts';
import type { Language } from './languages.ts';
import { parseSource } from './parse-source.ts';
import type { CodeSymbol } from './symbol.ts';

/** A text's symbols, or what it needed too much of. */
export type Parsed = CodeSymbol[] | 'time' | 'memory';

/** A syntax tree can be hundreds of times the size of its text. These keep the process under 400 MB. */
const TREE_MEGABYTES = 160;
const HEAP_LIMITS = { maxOldGenerationSizeMb: 64, maxYoungGenerationSizeMb: 16 };

// A thread of its own lets repositories be parsed side by side, keeps a UI alive meanwhile, and is the only way to
// give WebAssembly's memory back.
const PROGRAM = `
  const { parentPort, workerData } = require('node:worker_threads');
  const { Parser, Language } = require(workerData);
  const pages = (megabytes) => megabytes * 16;
  const wasmMemory = new WebAssembly.Memory({ initial: pages(32), maximum: pages(${TREE_MEGABYTES}) });
  const ready = Parser.init({ wasmMemory, printErr() {} });
  const parsers = {};
  parentPort.on('message', async ({ text, language, wasm }) => {
    await ready;
    parsers[wasm] ??= new Parser().setLanguage(await Language.load(wasm));
    parentPort.postMessage(parseSource(parsers[wasm], text, (root) => symbolsUnder(root, language)));
  });
  const parseSource = ${parseSource};
  const symbolsUnder = ${symbolsUnder};`;

/** The nearest package.json says where `#grammars` are: the build keeps those that are used beside its bundles. */
export const grammarFile = ({ grammar }: Language): string => installed.resolve(`#grammars/${grammar}`);

/** Tree-sitter aborts when it is refused memory. */
const ranOutOfMemory = (error: unknown): boolean =>
  error instanceof Error &&
  (error.name === 'RuntimeError' || Reflect.get(error, 'code') === 'ERR_WORKER_OUT_OF_MEMORY');

/** Parses one text at a time. The thread starts with the first, and loads each grammar when it is first needed. */
export class ParserThread {
  #worker: Worker | undefined;

  async parse(text: string, language: Language): Promise<Parsed> {
    this.#worker ??= new Worker(PROGRAM, {
      eval: true,
      execArgv: [],
      resourceLimits: HEAP_LIMITS,
      workerData: installed.resolve('web-tree-sitter'),
    });
    this.#worker.postMessage({ text, language, wasm: grammarFile(language) });
    try {
      const [symbols] = await once(this.#worker, 'message');
      return symbols ?? 'time';
    } catch (error) {
      await this.close();
      if (ranOutOfMemory(error)) return 'memory';
      throw error;
    }
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }
}
