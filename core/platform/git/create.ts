import { git } from './git.ts';
import { withPorcelain } from './porcelain.ts';
import { LOCAL } from './refs.ts';

export async function createRepository(folder: string): Promise<void> {
  await withPorcelain(folder, (client) => client.init());
}

export interface ImportedCommit {
  branch: string;
  /** The position of its parent among the commits, or its hash. By default it follows the last one on its branch. */
  parent?: number | string;
  /** `Name <address>` */
  author: string;
  date: Date;
  message: string;
  writes: readonly { path: string; text: string | null }[];
}

const data = (text: string): string => `data ${Buffer.byteLength(text)}\n${text}\n`;

/** Writes a whole history with one process, and checks nothing out. */
export async function importCommits(root: string, commits: readonly ImportedCommit[]): Promise<void> {
  const stream = commits.flatMap(({ branch, parent, author, date, message, writes }, position) => [
    `commit ${LOCAL}${branch}\nmark :${position + 1}\n`,
    `committer ${author} ${Math.floor(date.getTime() / 1000)} +0000\n`,
    data(message),
    parent === undefined ? '' : `from ${typeof parent === 'number' ? `:${parent + 1}` : parent}\n`,
    ...writes.map(({ path, text }) => (text === null ? `D ${path}\n` : `M 100644 inline ${path}\n${data(text)}`)),
  ]);
  await git(root, ['fast-import', '--quiet'], { input: stream.join('') });
}
