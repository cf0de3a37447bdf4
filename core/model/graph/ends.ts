import { entityPart, kindOfId, understandId } from '../entities/ids.ts';

export const COMMIT_END = 'commit:';

/** Whether a link's end is an entity or criterion of this project. */
export const isPlanEnd = (end: string): boolean => kindOfId(entityPart(end)) !== undefined;

export const isCommitEnd = (end: string): boolean => end.startsWith(COMMIT_END);

export interface CodeEnd {
  type: 'code';
  repository?: string;
  /** Empty in an end that was typed as `#name`. */
  file: string;
  symbol?: string;
}

/** `repository` is set when the end is in another one. */
export type End =
  | CodeEnd
  | { type: 'entity'; repository?: string; id: string }
  | { type: 'commit'; repository?: undefined; name: string };

const REPOSITORY = /^(?:(\w[\w.-]*):)?(.*)$/s;
// A folder may be called `C#` and a private method `#refund`, so a symbol starts only after a file's ending.
const SYMBOL = /^(|.*?\.\w+)#([^/]+)$/s;

export function parseEnd(end: string): End {
  if (isCommitEnd(end)) return { type: 'commit', name: end.slice(COMMIT_END.length) };
  const [, repository, rest = ''] = REPOSITORY.exec(end) ?? [];
  const id = understandId(rest);
  if (isPlanEnd(id)) return { type: 'entity', repository, id };
  const [, file = rest, symbol] = SYMBOL.exec(rest) ?? [];
  return { type: 'code', repository, file: file.replace(/^\.\//, ''), symbol };
}

export const inRepository = (repository: string | undefined, end: string): string =>
  repository ? `${repository}:${end}` : end;

export function spellCodeEnd({ repository, file, symbol }: CodeEnd): string {
  // A file whose name would be read as something else is written with `./` before it.
  const read = parseEnd(file);
  const path = read.type === 'code' && !read.repository ? file : `./${file}`;
  return inRepository(repository, symbol ? `${path}#${symbol}` : path);
}

/** As it is shown: a commit by its short hash. */
export const shortened = (end: string): string => end.replace(/^(commit:.{7}).*/, '$1');
