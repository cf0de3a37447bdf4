import { join, relative } from 'node:path';
import { bytesAt, type Destination, type LedgerRow, put } from '../../kernel/writes/ledger.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import { askGit, git } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';

const SETTING = 'merge.aiwf.driver';

// An aiwf that is missing, too old or the Go tool fails too, and git would take that for a conflict without markers.
// So only an answer in our own words counts, and anything else gets git's merge of lines.
const COMMAND = [
  'said=$(aiwf merge-file --marker-size=%L -- %P %O %A %B 2>/dev/null); status=$?',
  'case $said in "aiwf: "*) printf "%%s\\n" "$said" >&2; exit $status;; esac',
  'git merge-file --marker-size=%L -L ours -L base -L theirs %A %O %B || exit 1',
].join('; ');

const ATTRIBUTES = 'info/attributes';

const attributesOf = ({ commonDir }: Repository): string => bytesAt(join(commonDir, ATTRIBUTES))?.toString() ?? '';

function missingAttributes(repository: Repository): string[] {
  const root = `/${repository.prefix.replace(/[\\*?[]/g, '\\$&').replace(/\s/g, '[[:space:]]')}`;
  const patterns = PROJECT_FOLDERS.map((folder) => `${folder}/**/*.${/links|fields/.test(folder) ? 'yaml' : 'md'}`);
  const present = attributesOf(repository).split(/\r?\n/);
  return [CONFIG_FILE, ...patterns]
    .map((pattern) => `${root}${pattern} merge=aiwf`)
    .filter((line) => !present.includes(line));
}

const isDefined = async ({ root }: Repository): Promise<boolean> =>
  (await askGit(root, ['config', '--local', '--get', SETTING])) === COMMAND;

export const hasMergeDriver = async (repository: Repository): Promise<boolean> =>
  missingAttributes(repository).length === 0 && isDefined(repository);

/** Makes git merge the plan's files through aiwf, in this clone alone: nothing that is committed changes. */
export async function registerMergeDriver({ dryRun }: Destination, repository: Repository): Promise<LedgerRow> {
  const { root, commonDir } = repository;
  const [missing, wasDefined] = [missingAttributes(repository), await isDefined(repository)];
  if (!wasDefined && !dryRun) await git(root, ['config', '--local', '--replace-all', SETTING, COMMAND]);
  // Later lines win, so ours go first, and whatever the user has set still holds.
  const text = [...missing, attributesOf(repository)].join('\n');
  const row = put({ root: commonDir, dryRun }, ATTRIBUTES, text);
  const action = row.action === 'preserved' && !wasDefined ? 'updated' : row.action;
  const note = row.note ?? (action === 'preserved' ? undefined : "git merges the plan's files through aiwf");
  return { action, path: relative(root, join(commonDir, ATTRIBUTES)), note };
}
