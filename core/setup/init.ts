import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { withLock } from '../kernel/changes/recover.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import {
  behindLink,
  type Destination,
  isBehindLink,
  isTaken,
  type Ledger,
  type LedgerRow,
  put,
} from '../kernel/writes/ledger.ts';
import type { Backlog } from '../migrate/adapter-names.ts';
import { findBacklogs } from '../migrate/find-backlogs.ts';
import { KIND_FOLDERS } from '../model/entities/kinds.ts';
import { resolveActor } from '../model/history/actor.ts';
import { CONFIG_FILE, DEFAULT_CONFIG } from '../model/project/config.ts';
import { DEFAULT_TRUNKS } from '../model/project/trunk.ts';
import { AiwfError, asAiwfError } from '../platform/errors/aiwf-error.ts';
import { askGit } from '../platform/git/git.ts';
import { listRefs, REMOTE } from '../platform/git/refs.ts';
import { findRepository, noRepository } from '../platform/git/repository.ts';
import { registerMergeDriver } from '../team/merging/registration.ts';
import { guideIn } from './connect/guide.ts';
import { installHooks } from './git-hooks/install.ts';
import { surveyHooks } from './git-hooks/survey.ts';
import { readSettings } from './settings.ts';
import { starterSettings } from './starter-files.ts';
import { ledgerReport, refreshFiles } from './update.ts';

export interface Started extends Ledger {
  /** What `migrate` could bring in. */
  backlogs: Backlog[];
}

interface InitInput {
  actor?: string;
  dryRun?: boolean;
  skipHook?: boolean;
}

/** The remote's default branch, as far as this clone knows it, unless that is `main`. */
async function unusualTrunk(root: string): Promise<string | undefined> {
  const [head, branches] = await Promise.all([
    askGit(root, ['symbolic-ref', '--quiet', `${REMOTE}origin/HEAD`]),
    listRefs(root, [`${REMOTE}origin/`]),
  ]);
  const trunk = head ?? (branches.length === 1 ? branches[0]?.name : undefined);
  return trunk === DEFAULT_TRUNKS[0] ? undefined : trunk;
}

async function checkIdentity(root: string, actor: string | undefined): Promise<void> {
  await resolveActor(root, actor).catch((cause) => {
    const { code, message } = asAiwfError(cause);
    throw new AiwfError(code, message, { exit: 3, cause });
  });
}

function createOnce(destination: Destination, path: string, text: string): LedgerRow {
  return isTaken(join(destination.root, path)) ? { action: 'preserved', path } : put(destination, path, text);
}

function createFolder({ root, dryRun }: Destination, path: string): LedgerRow {
  if (isTaken(join(root, path))) return { action: 'preserved', path };
  if (isBehindLink(root, path)) return behindLink(path);
  if (!dryRun) mkdirSync(join(root, path), { recursive: true });
  return { action: 'created', path };
}

export async function init(context: Context, input: InitInput): Promise<Report<Started>> {
  const root = context.rootWasNamed ? context.root : context.cwd;
  const destination = { root, dryRun: input.dryRun || context.dryRun };
  const repository = await findRepository(root);
  if (!repository && !input.skipHook) throw noRepository(root);

  async function run(): Promise<Ledger> {
    const isNew = !isTaken(join(root, CONFIG_FILE));
    if (isNew) await checkIdentity(root, input.actor ?? context.actor);
    const config = isNew ? DEFAULT_CONFIG : readSettings(root);
    const survey = repository && !input.skipHook ? await surveyHooks(repository) : undefined;
    const files = [
      createOnce(destination, CONFIG_FILE, starterSettings(isNew ? await unusualTrunk(root) : undefined)),
      ...KIND_FOLDERS.map((folder) => createFolder(destination, folder)),
      createOnce(destination, 'CLAUDE.md', guideIn(root, 'CLAUDE.md').addedTo('')),
      ...(await refreshFiles(destination, config, context.commands)),
    ];
    if (repository) files.push(await registerMergeDriver(destination, repository));
    const hooks = survey && installHooks(destination, survey, config);
    if (input.skipHook) files.push({ action: 'skipped', path: 'git hooks', note: '`aiwf update` installs them' });
    return {
      steps: [...files, ...(hooks?.steps ?? [])],
      collisions: hooks?.collisions ?? [],
      lines_to_add: hooks?.lines_to_add,
      dry_run: destination.dryRun || undefined,
    };
  }

  const ledger = await (repository && !destination.dryRun ? withLock(repository, run) : run());
  return ledgerReport({ ...ledger, backlogs: findBacklogs(root, context.cwd) }, { root });
}
