import { type GitOptions, git } from './git.ts';

/** The bytes of blobs, by the names given, such as hashes or `HEAD:./aiwf.yaml`. One git process reads them all. */
export async function readBlobs(
  root: string,
  names: Iterable<string>,
  { env }: GitOptions = {},
): Promise<Map<string, Buffer>> {
  const asked = [...new Set(names)].filter((name) => !name.includes('\n'));
  const blobs = new Map<string, Buffer>();
  if (asked.length === 0) return blobs;
  const options = { input: `${asked.join('\n')}\n`, encoding: 'latin1', env } as const;
  const output = await git(root, ['cat-file', '--batch=%(objecttype) %(objectsize)'], options);
  let at = 0;
  for (const name of asked) {
    const start = output.indexOf('\n', at) + 1;
    const [, type, size] = /^([a-z]+) (\d+)\n$/.exec(output.slice(at, start)) ?? [];
    if (type === 'blob') blobs.set(name, Buffer.from(output.slice(start, start + Number(size)), 'latin1'));
    at = size === undefined ? start : start + Number(size) + 1;
  }
  return blobs;
}
