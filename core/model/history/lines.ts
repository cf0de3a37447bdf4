import type { Commit } from './commit.ts';
import { type Topic, topicsOf } from './topics.ts';

// The index is one line for each commit, oldest first: its hash, its topics, then the commit as JSON. A question is
// answered by searching the bytes for a topic, so only the lines that matter are ever parsed.
const MARK = '\x1f';
const NEWLINE = 10;

export const lineOf = (commit: Commit): Buffer =>
  Buffer.from(`${[commit.hash, ...topicsOf(commit), JSON.stringify(commit)].join(MARK)}\n`);

export const lineEnd = (index: Buffer, start: number): number => index.indexOf(NEWLINE, start) + 1;

const jsonStart = (index: Buffer, start: number): number => index.lastIndexOf(MARK, lineEnd(index, start) - 1) + 1;

export const hashAt = (index: Buffer, start: number): string =>
  index.toString('latin1', start, index.indexOf(MARK, start));

export const topicsAt = (index: Buffer, start: number): string[] =>
  index.toString('utf8', start, jsonStart(index, start)).split(MARK).slice(1, -1);

export const commitAt = (index: Buffer, start: number): Commit =>
  JSON.parse(index.toString('utf8', jsonStart(index, start), lineEnd(index, start)));

export function* lineStarts(index: Buffer): Iterable<number> {
  for (let start = 0; start < index.length; start = lineEnd(index, start)) yield start;
}

export function* startsOn(index: Buffer, topic: Topic): Iterable<number> {
  const needle = Buffer.from(MARK + topic + MARK);
  for (let at = index.indexOf(needle); at >= 0; at = index.indexOf(needle, at + 1))
    yield index.lastIndexOf(NEWLINE, at) + 1;
}
