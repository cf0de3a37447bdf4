import { isTerminal } from '../../model/entities/statuses.ts';
import { type Identity, isHuman } from '../../model/history/actor.ts';
import { type Trailer, trailerOf } from '../../model/history/commit.ts';
import { planTrailers } from '../../model/history/plans.ts';
import { isShallow } from '../../model/history/view.ts';
import type { Project } from '../../model/project/project.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Change, Reach } from '../changes/change.ts';
import type { AgentRule } from '../verbs/declaration.ts';
import { reaches } from './reach.ts';
import type { Scope } from './scopes.ts';

export async function activeScopes(project: Project): Promise<{ all: Scope[]; active: Scope[] }> {
  const [{ openHistory }, { scopesIn }] = await Promise.all([
    import('../../model/history/history.ts'),
    import('./scopes.ts'),
  ]);
  const all = scopesIn(await openHistory(project.requireRepository(), ['scope']));
  return { all, active: all.filter(({ state }) => state === 'active') };
}

function checkPrincipal({ actor, principal }: Identity, exit: 1 | 2): void {
  const refuse = (message: string, hint: string): AiwfError =>
    new AiwfError('USER.PROVENANCE.PRINCIPAL', message, { hint, exit });
  if (isHuman(actor) && principal)
    throw refuse(`${actor} is a human, and so acts for nobody else`, 'Leave out --principal');
  if (!isHuman(actor) && !isHuman(principal ?? '')) {
    throw refuse(`${actor} is an agent, and needs a human who answers for it`, 'Pass --principal human/<name>');
  }
}

/** The refusals that need no scope. They come first, and hold for previews and no-ops too. */
export function checkActor(identity: Identity, rule: AgentRule, humanOnly: string | undefined): void {
  if (rule === 'with-principal') checkPrincipal(identity, 2);
  if (humanOnly && !isHuman(identity.actor)) {
    throw new AiwfError(
      'USER.PROVENANCE.HUMAN_ONLY',
      `only a human may ${humanOnly}, and ${identity.actor} is an agent`,
      {
        hint: 'Ask the human you work for to run it',
      },
    );
  }
}

/** A squash that kept no messages loses the end of a scope, but its entity still shows that the work is over. */
function hasOutlived(project: Project, { entity, opening, eventCount }: Scope): boolean {
  const subject = project.find(entity);
  return subject !== undefined && isTerminal(subject) && eventCount === 1 && trailerOf(opening, 'force') === undefined;
}

async function scopeFor(project: Project, agent: string, reach: Reach): Promise<Scope> {
  const { all, active } = await activeScopes(project);
  const own = active.filter((scope) => scope.agent === agent && !hasOutlived(project, scope));
  const ids = 'anyOf' in reach ? reach.anyOf : reach.allOf;
  const advice = ids[0]
    ? `A human opens a scope with \`aiwf authorize <epic or entity> --to ${agent}\``
    : 'What an agent adds must refer to something in its scope; `aiwf stash add` needs no scope';
  const hint = isShallow(project.requireRepository())
    ? `This clone is shallow, so \`git fetch --unshallow\` may bring the scope. ${advice}`
    : advice;
  if (own.length === 0) throw new AiwfError('USER.PROVENANCE.NO_SCOPE', `${agent} has no active scope`, { hint });

  const fits = ({ entity }: Scope): boolean => {
    const inside = ids.filter((id) => reaches(project, id, entity)).length;
    return inside > 0 && ('anyOf' in reach || inside === ids.length);
  };
  const firstGranted = ({ entity }: Scope): number =>
    all.findIndex((scope) => scope.agent === agent && scope.entity === entity);
  const chosen = own
    .filter(fits)
    .sort((a, b) => firstGranted(a) - firstGranted(b))
    .at(-1);
  if (chosen) return chosen;
  throw new AiwfError(
    'USER.PROVENANCE.OUT_OF_SCOPE',
    `${ids.join(', ') || 'the new entity'} is outside the scopes of ${agent}`,
    {
      details: { scopes: [...new Set(own.map(({ entity }) => entity))] },
      hint,
    },
  );
}

async function authority(
  project: Project,
  change: Change<unknown>,
  identity: Identity,
  rule: AgentRule,
): Promise<Trailer[]> {
  const { actor, principal = '' } = identity;
  if (rule !== 'freely') checkPrincipal(identity, 1);
  if (isHuman(actor) || (rule === 'freely' && !isHuman(principal))) return [['actor', actor]];
  if (change.trailers?.force !== undefined) {
    throw new AiwfError('USER.PROVENANCE.FORCE_BY_AGENT', `only a human may use --force, and ${actor} is an agent`);
  }
  // `check` rejects an ai/ actor that has no scope, so an act that needs none names its agent under another key.
  if (rule === 'unscoped')
    return [
      ['agent', actor],
      ['principal', principal],
    ];
  if (rule !== 'in-scope')
    return [
      ['actor', actor],
      ['principal', principal],
    ];
  const scope = await scopeFor(project, actor, change.reach ?? { allOf: change.entities ?? [] });
  return [
    ['actor', actor],
    ['principal', principal],
    ['on-behalf-of', scope.opener],
    ['authorized-by', scope.hash],
  ];
}

/** Applies the allow rule, and gives the trailers that say who acted, on whose authority and in which plan. */
export const admit = async (
  project: Project,
  change: Change<unknown>,
  identity: Identity,
  rule: AgentRule,
): Promise<Trailer[]> => [
  ...(await authority(project, change, identity, rule)),
  ...planTrailers(project.requireRepository()),
];

/** Closing an entity ends the scopes that are active on it. */
export async function scopeEndings(project: Project, closed: readonly string[] = []): Promise<Trailer[]> {
  if (closed.length === 0) return [];
  const { active } = await activeScopes(project);
  const hashes = active.filter(({ entity }) => closed.includes(entity)).map(({ hash }) => hash);
  return [...new Set(hashes)].map((hash) => ['scope-ends', hash]);
}
