import { activeScopes } from '../../kernel/provenance/allow.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { actorFromEmail, configuredEmail, isHuman, requireActor } from '../../model/history/actor.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import { cutAtWord } from '../../platform/text/words.ts';
import { freeItems } from '../../team/claims/choose.ts';
import { cloneOf, folderOf, isMadeHere } from '../../team/claims/holder.ts';
import { readClaims } from '../../team/claims/live.ts';
import type { Item } from '../../team/worktrees/row.ts';
import { type Briefing, briefingText, type Held, shortened } from './briefing.ts';
import { actorOf, type HostName } from './names.ts';

const LONGEST_TITLE = 90;

export interface Primed extends Briefing {
  host?: HostName;
  /** All of it in words, within what a host takes from a hook. */
  text: string;
}

function itemOf({ id, title, status }: Item): Item {
  return { id, title: cutAtWord(title, LONGEST_TITLE), status };
}

const itemAt = (project: Project, id: string): Item =>
  itemOf(project.find(id) ?? { id, title: '', status: 'elsewhere' });

/** What is held in this worktree, whatever the holder's name, then what the actor's name holds in this clone's others. */
async function heldFor(project: Project, actor: string): Promise<Held[]> {
  const repository = project.requireRepository();
  const claims = [...(await readClaims(project)).held.values()];
  const here = claims.filter((claim) => isMadeHere(repository, claim));
  const others = claims.filter(
    (claim) => claim.actor === actor && claim.clone === cloneOf(repository) && !here.includes(claim),
  );
  const openIn = (id: string): Item[] =>
    (project.find(id)?.acs ?? []).filter(({ status }) => status === 'open').map(itemOf);
  return [
    ...here.map((claim) => ({ ...itemAt(project, claim.id), actor: claim.actor, open_criteria: openIn(claim.id) })),
    ...others.map((claim) => ({ ...itemAt(project, claim.id), actor, worktree: folderOf(repository, claim) })),
  ];
}

const principalOf = (named: string | undefined, email: string | undefined): string =>
  attempt(() => (named === undefined ? actorFromEmail(email) : requireActor(named))) ?? 'human/<name>';

export async function prime(
  context: Context,
  { host, actor: named = context.actor }: { host?: HostName; actor?: string },
): Promise<Report<Primed | null>> {
  const { root } = context;
  // Git answers while the files are read.
  const email = named && context.principal ? undefined : configuredEmail(root).catch(() => undefined);
  const project = await loadProject(root);
  if (!project.files.has(CONFIG_FILE) || !project.repository) return { result: null };
  const actor = named ? requireActor(named) : host ? actorOf(host) : actorFromEmail(await email);
  const [held, principal, { active }] = await Promise.all([
    heldFor(project, actor),
    isHuman(actor) ? undefined : principalOf(context.principal, await email),
    isHuman(actor) ? { active: [] } : activeScopes(project),
  ]);
  const scopes = [...new Set(active.filter(({ agent }) => agent === actor).map(({ entity }) => entity))];
  // An agent with no scope is shown what its human could hand it.
  const ready = await freeItems(project, { actor: scopes.length > 0 ? actor : (principal ?? actor), holder: actor });
  const whole = { actor, principal, held, ready: ready.map(itemOf), scopes: scopes.map((id) => itemAt(project, id)) };
  const briefing = shortened(whole);
  return { result: { ...briefing, host, text: briefingText(briefing) }, metadata: { root } };
}
