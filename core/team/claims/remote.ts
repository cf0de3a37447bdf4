import { EMPTY_RECORD, parseRecord, recordName, type TeamRecord } from '../../model/records/team.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { askGit, git } from '../../platform/git/git.ts';
import { overNetwork } from '../../platform/git/network.ts';
import { type Repository, resolveCommit } from '../../platform/git/repository.ts';

const FILE = 'team.json';
const IDENTITY = { GIT_AUTHOR_NAME: 'aiwf', GIT_AUTHOR_EMAIL: '', GIT_COMMITTER_NAME: 'aiwf', GIT_COMMITTER_EMAIL: '' };

export interface Fetched {
  record: TeamRecord;
  /** Absent until someone has pushed a record. */
  commit?: string;
}

const refOf = (repository: Repository): string => `refs/aiwf/${recordName(repository)}`;

export const formatRecord = (record: TeamRecord): string => `${JSON.stringify(record, undefined, 2)}\n`;

export function remoteFailure(what: string, said: string): AiwfError {
  const cause = said.split('\n').flatMap((line) => (/^(hint:|To |Done$|\s*$)/.test(line) ? [] : line.trim()));
  return new AiwfError('SYSTEM.TEAM.REMOTE', `${what}: ${cause.slice(0, 3).join(' ')}`, {
    hint: 'Try again later, or pass --local to go on without telling other clones',
  });
}

export async function fetchRecord(repository: Repository, remote: string): Promise<Fetched> {
  const { root } = repository;
  const ref = refOf(repository);
  const flags = ['--quiet', '--prune', '--no-tags', '--no-write-fetch-head', '--no-recurse-submodules', '--no-auto-gc'];
  // A pattern, unlike a name, may match nothing.
  const args = ['-c', 'fetch.pruneTags=false', 'fetch', ...flags, '--refmap=', '--', remote, `+${ref}*:${ref}*`];
  const { ok, stderr } = await overNetwork(root, args);
  if (!ok) throw remoteFailure(`${remote} cannot be reached`, stderr);
  const commit = await resolveCommit(root, ref);
  if (!commit) return { record: EMPTY_RECORD };
  const text = (await askGit(root, ['cat-file', 'blob', `${commit}:${FILE}`])) ?? '';
  const hint = `Put the last sound record back with \`git push --force ${remote} ${ref}~:${ref}\``;
  return { commit, record: parseRecord(text, `${ref} of ${remote}`, hint) };
}

/** Gives what the remote said if it did not take the record. It takes one only on top of its newest. */
export async function pushRecord(
  repository: Repository,
  remote: string,
  { record, commit: parent }: Fetched,
): Promise<string | undefined> {
  const make = async (args: string[], input: string): Promise<string> =>
    (await git(repository.root, args, { input, env: IDENTITY })).trim();
  const blob = await make(['hash-object', '-w', '--stdin'], formatRecord(record));
  const tree = await make(['mktree'], `100644 blob ${blob}\t${FILE}\n`);
  // Two clones that take one id in one second would otherwise make the same commit, and both pushes would succeed.
  const message = `aiwf team\n\n${process.getBuiltinModule('node:crypto').randomUUID()}\n`;
  const commit = await make(['commit-tree', tree, ...(parent ? ['-p', parent] : [])], message);
  const flags = ['--quiet', '--no-verify', '--no-follow-tags', '--no-signed', '--recurse-submodules=no'];
  const { ok, stderr } = await overNetwork(repository.root, [
    'push',
    ...flags,
    '--',
    remote,
    `${commit}:${refOf(repository)}`,
  ]);
  return ok ? undefined : stderr;
}
