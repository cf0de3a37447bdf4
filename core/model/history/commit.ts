import { git } from '../../platform/git/git.ts';

export type Trailer = [key: string, value: string];

export interface Commit {
  hash: string;
  parents: string[];
  /** The author's, in strict ISO form. */
  date: string;
  subject: string;
  /** Everything after the subject. */
  body: string;
  /** The `aiwf-` trailers that git itself finds, with keys less that prefix. */
  trailers: Trailer[];
}

const FIELDS = ['%H', '%P', '%aI', '%s', '%b', '%(trailers:only,unfold)'];

/** Runs `git log` with the given revisions and options. */
export async function readLog(root: string, args: readonly string[], input?: string): Promise<Commit[]> {
  const output = await git(root, ['log', '-z', `--format=${FIELDS.join('%x00')}`, ...args, '--'], { input });
  const fields = output.split('\0');
  return Array.from({ length: Math.floor(fields.length / FIELDS.length) }, (_, index) => {
    const start = index * FIELDS.length;
    const [hash = '', parents = '', date = '', subject = '', body = '', block = ''] = fields.slice(
      start,
      start + FIELDS.length,
    );
    const trailers = Array.from(
      block.matchAll(/^aiwf-([\w-]+) *:(.*)/gm),
      ([, key = '', value = '']): Trailer => [key, value.trim()],
    );
    return { hash, parents: parents ? parents.split(' ') : [], date, subject, body, trailers };
  });
}

/** The last value of a trailer, whose key is given less its `aiwf-`. */
export const trailerOf = ({ trailers }: Commit, key: string): string | undefined =>
  trailers.findLast(([name]) => name === key)?.[1];

export const trailersOf = ({ trailers }: Commit, key: string): string[] =>
  trailers.filter(([name]) => name === key).map(([, value]) => value);

export const shortHash = (hash: string): string => hash.slice(0, 7);
