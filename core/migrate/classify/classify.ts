import { basename, dirname, join } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { isFolder, markdownFiles, requirePath } from '../sources/files.ts';
import { type Markdown, parseMarkdown, readPlainText } from '../sources/markdown.ts';
import { type DocumentClass, type Signal, signalsOf } from './signals.ts';

/** One heading alone is too little to go by. */
const LEAST_CONFIDENCE = 0.4;

export interface Classification {
  path: string;
  class: DocumentClass;
  confidence: number;
  signals: string[];
}

/** The chance that at least one of the signals is right, if each errs on its own. */
const confidenceIn = (signals: Signal[]): number => 1 - signals.reduce((doubt, { weight }) => doubt * (1 - weight), 1);

/** The class with the strongest signals wins. `path` counts from `folder`. */
export function classify(folder: string, path: string, file: Markdown): Classification {
  const all = [...signalsOf(join(basename(folder), path), file)];
  const [best = []] = all
    .map((signal) => all.filter((other) => other.class === signal.class))
    .sort((a, b) => confidenceIn(b) - confidenceIn(a));
  const confidence = Math.round(confidenceIn(best) * 100) / 100;
  if (!best[0] || confidence < LEAST_CONFIDENCE) return { path, class: 'unknown', confidence: 0, signals: [] };
  return { path, class: best[0].class, confidence, signals: best.map(({ reason }) => reason) };
}

/** A file that cannot be read is unknown, and its signal says why. */
export function classifyFile(folder: string, path: string): Classification {
  try {
    return classify(folder, path, parseMarkdown(readPlainText(join(folder, path), { name: path }), path));
  } catch (error) {
    if (!(error instanceof AiwfError)) throw error;
    return { path, class: 'unknown', confidence: 0, signals: [error.message] };
  }
}

export function classifyPath({ cwd }: Context, input: { path: string }): Report<{ files: Classification[] }> {
  const path = requirePath(cwd, input.path);
  const files = isFolder(path)
    ? markdownFiles(path).map((file) => classifyFile(path, file))
    : [classifyFile(dirname(path), basename(path))];
  return { result: { files } };
}
