import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { installed } from '../installed.ts';
import { type CodeSymbol, symbolsUnder } from './extract.ts';
import type { Language } from './languages.ts';
import { parseSource } from './parse-source.ts';

// A thread of its own lets repositories be parsed side by side, keeps a UI alive meanwhile, and is the only way to
// give WebAssembly's memory back.
const PROGRAM = `
  const { parentPort, workerData } = require('node:worker_threads');
  const { Parser, Language } = require(workerData);
  const ready = Parser.init();
  const parsers = {};
  parentPort.on('message', async ({ text, language, wasm }) => {
    await ready;
    parsers[wasm] ??= new Parser().setLanguage(await Language.load(wasm));
    parentPort.postMessage(parseSource(parsers[wasm], text, (root) => symbolsUnder(root, language)));
  });
  const parseSource = ${parseSource};
  const symbolsUnder = ${symbolsUnder};`;

export const grammarFile = ({ grammar }: Language): string =>
  installed.resolve(`@vscode/tree-sitter-wasm/wasm/tree-sitter-${grammar}.wasm`);

/** Parses one text at a time. The thread starts with the first, and loads each grammar when it is first needed. */
export class ParserThread {
  #worker: Worker | undefined;

  /** Gives nothing for a text that takes too long. */
  async parse(text: string, language: Language): Promise<CodeSymbol[] | undefined> {
    this.#worker ??= new Worker(PROGRAM, {
      eval: true,
      execArgv: [],
      workerData: installed.resolve('web-tree-sitter'),
    });
    this.#worker.postMessage({ text, language, wasm: grammarFile(language) });
    const [symbols] = await once(this.#worker, 'message');
    return symbols;
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }
}
