import { join } from 'node:path';
import { withLock } from '../../kernel/changes/recover.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { readCache, writeCache } from '../../platform/cache/cache-file.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { type Repository, requireRepository } from '../../platform/git/repository.ts';
import { readState, sharedPath, writeState } from '../state.ts';
import { actsAt, requireCommit } from './acts.ts';
import { marksOf } from './marks.ts';

export interface Acknowledged {
  consumer: string;
  commit: string;
}

function fileOf(repository: Repository, consumer: string, extension: 'json' | 'cache'): string {
  if (!/^\w[\w./@-]{0,63}$/.test(consumer))
    throw invalid(`'${consumer}' cannot name a consumer`, 'Use up to 64 letters, digits and . / @ _ -');
  // Escaped so that names which differ only in case stay apart on macOS.
  const name = consumer.replace(/[A-Z/]/g, (character) => `%${character.charCodeAt(0).toString(16)}`);
  return join(sharedPath(repository, 'consumers'), `${name}.${extension}`);
}

/** The marks of all that a consumer has acknowledged. A new one has none. */
export const seenBy = (repository: Repository, consumer: string): string[] =>
  readState<{ seen: string[] }>(fileOf(repository, consumer, 'json'))?.seen ?? [];

/** The order of a listing depends on where it was made, and an acknowledgement counts in that order. */
export const noteListing = (repository: Repository, consumer: string, head: string): void =>
  writeCache(fileOf(repository, consumer, 'cache'), Buffer.from(head));

/** Covers a commit, what it follows from, and what was listed before it from other branches. It never takes back. */
export async function acknowledge({ root }: Context, input: Acknowledged): Promise<Report<Acknowledged>> {
  const { consumer } = input;
  const repository = await requireRepository(root);
  const file = fileOf(repository, consumer, 'json');
  const commit = await requireCommit(repository, input.commit);
  const head = readCache(fileOf(repository, consumer, 'cache'))?.toString();
  const listed = head ? await actsAt(repository, [head]) : [];
  const count = listed.findLastIndex(({ hash }) => hash === commit) + 1;
  const marks = marksOf(count > 0 ? listed.slice(0, count) : await actsAt(repository, [commit]));
  await withLock(repository, async () =>
    writeState(file, { seen: [...new Set([...seenBy(repository, consumer), ...marks])] }),
  );
  return { result: { consumer, commit } };
}
