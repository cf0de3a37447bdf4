import { posix } from 'node:path';
import type { Entity } from '../../model/entities/entity.ts';
import { canonicalId, entityPart } from '../../model/entities/ids.ts';
import { homeOf } from '../../model/entities/paths.ts';
import { type Commit, trailerOf } from '../../model/history/commit.ts';
import { cutAtWord } from '../../platform/text/words.ts';

const BRANCH_NAME = /^(?:epic\/([Ee]-\d+)|milestone\/([Mm]-\d+)|patch\/([Gg]-\d+))(?:-|$)/;
const STARTED = ['active', 'in_progress', 'red', 'green', 'refactor'];

export function idInBranchName(branch: string): string | undefined {
  const id = BRANCH_NAME.exec(branch)?.slice(1).find(Boolean);
  return id && canonicalId(id.toUpperCase());
}

const promotesTo = (commit: Commit, statuses: string[]): boolean =>
  trailerOf(commit, 'verb') === 'promote' && statuses.includes(trailerOf(commit, 'to') ?? '');

/** What a branch is for: by its name, else by the work that its commits, given newest first, start, finish or touch. */
export function driverId(branch: string, ahead: readonly Commit[]): string | undefined {
  const naming = ahead.filter((commit) => trailerOf(commit, 'entity'));
  const telling =
    naming.find((commit) => trailerOf(commit, 'verb') === 'authorize' || promotesTo(commit, STARTED)) ??
    naming.find((commit) => promotesTo(commit, ['done'])) ??
    naming[0];
  return idInBranchName(branch) ?? (telling && canonicalId(entityPart(trailerOf(telling, 'entity') ?? '')));
}

const LONGEST_NAME = 48;

/** A name by which `idInBranchName` knows what the branch is for. */
export function branchFor({ id, kind, path }: Entity): string {
  const words = posix
    .basename(homeOf({ kind, path }), '.md')
    .split('-')
    .slice(2)
    .filter((word) => /^[a-z0-9]+$/.test(word));
  const name = cutAtWord([id, ...words].join(' '), LONGEST_NAME)
    .replace(/…$/, '')
    .replaceAll(' ', '-');
  return `${kind === 'gap' ? 'patch' : kind}/${name}`;
}
