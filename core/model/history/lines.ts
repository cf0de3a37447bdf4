import type { Commit, WholeCommit } from './commit.ts';
import { type Topic, topicsOf } from './topics.ts';

// The index is one line for each commit, and one more for each event of a squash, oldest first: its hash, its topics,
// then itself as JSON. A question is answered by searching the bytes for a topic, so only those lines are ever parsed.
const MARK = '\x1f';
const NEWLINE = 10;

export const lineOf = (commit: Commit): Buffer =>
  Buffer.from(`${[commit.hash, ...topicsOf(commit), JSON.stringify(commit)].join(MARK)}\n`);

export const linesOf = ({ parts }: WholeCommit): Buffer => Buffer.concat(parts.map(lineOf));

export const lineEnd = (index: Buffer, start: number): number => index.indexOf(NEWLINE, start) + 1;

const jsonStart = (index: Buffer, start: number): number => index.lastIndexOf(MARK, lineEnd(index, start) - 1) + 1;

const hashAt = (index: Buffer, start: number): string => index.toString('latin1', start, index.indexOf(MARK, start));

export const topicsAt = (index: Buffer, start: number): string[] =>
  index.toString('utf8', start, jsonStart(index, start)).split(MARK).slice(1, -1);

export const commitAt = (index: Buffer, start: number): Commit =>
  JSON.parse(index.toString('utf8', jsonStart(index, start), lineEnd(index, start)));

export function* lineStarts(index: Buffer): Iterable<number> {
  for (let start = 0; start < index.length; start = lineEnd(index, start)) yield start;
}

/** Each commit, with where its lines start and where the last one ends. */
export function* commitsIn(index: Buffer): Iterable<{ hash: string; starts: number[]; end: number }> {
  for (let end = 0; end < index.length; ) {
    const [hash, starts]: [string, number[]] = [hashAt(index, end), []];
    for (; end < index.length && hashAt(index, end) === hash; end = lineEnd(index, end)) starts.push(end);
    yield { hash, starts, end };
  }
}

export function* startsOn(index: Buffer, topic: Topic): Iterable<number> {
  const needle = Buffer.from(MARK + topic + MARK);
  for (let at = index.indexOf(needle); at >= 0; at = index.indexOf(needle, at + 1))
    yield index.lastIndexOf(NEWLINE, at) + 1;
}
