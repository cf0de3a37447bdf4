import { canonicalId, entityPart } from '../../model/entities/ids.ts';
import { errorRule, type Finding } from '../../model/findings/finding.ts';
import { isActor, isHuman } from '../../model/history/actor.ts';
import { type Commit, isCopy, shortHash, trailerOf } from '../../model/history/commit.ts';
import type { History, PlacedCommit } from '../../model/history/history.ts';
import { isShallow } from '../../model/history/view.ts';
import type { Project } from '../../model/project/project.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { acknowledgementsIn } from './acknowledgements.ts';
import { reaches } from './reach.ts';
import { type Scope, scopesIn, scopesNamed, wasAuthoredBefore } from './scopes.ts';

type Fault = [code: string, problem: string];

const HINT = 'reword the commit, or accept it with `aiwf acknowledge illegal <hash> --reason …`';
const HASH = /^[0-9a-f]{7,40}$|^[0-9a-f]{64}$/;

function* malformedTrailers(commit: Commit): Iterable<Fault> {
  const [actor, authorizedBy] = [trailerOf(commit, 'actor'), trailerOf(commit, 'authorized-by')];
  if (actor && !isActor(actor)) yield ['actor-malformed', `'${actor}' is not <role>/<name>`];
  if (authorizedBy && !HASH.test(authorizedBy))
    yield ['authorized-by-malformed', `'${authorizedBy}' is not a commit hash`];
  for (const key of ['principal', 'on-behalf-of']) {
    const value = trailerOf(commit, key);
    if (value && !isHuman(value)) yield [`${key}-non-human`, `aiwf-${key} is '${value}', which is not a human`];
  }
}

function* incoherentTrailers(commit: Commit): Iterable<Fault> {
  const actor = trailerOf(commit, 'actor');
  if (!actor) return;
  const has = (key: string): boolean => trailerOf(commit, key) !== undefined;
  const byHuman = actor.startsWith('human/');
  for (const key of ['force', 'audit-only']) {
    if (has(key) && !byHuman) yield [`${key}-non-human`, `${actor} is an agent, and only a human may use aiwf-${key}`];
  }
  const clashes: [boolean, string][] = [
    [has('on-behalf-of') !== has('authorized-by'), 'aiwf-on-behalf-of and aiwf-authorized-by must come together'],
    [!byHuman && !has('principal'), 'an agent needs an aiwf-principal'],
    [has('force') && has('on-behalf-of'), "aiwf-force cannot be used on another's behalf"],
    [byHuman && has('principal'), 'a human has no aiwf-principal'],
    [byHuman && has('on-behalf-of'), "a human does not act on another's behalf"],
  ];
  for (const [found, problem] of clashes) if (found) yield ['trailer-incoherent', problem];
  if (actor.startsWith('ai/') && !has('on-behalf-of') && trailerOf(commit, 'verb') !== 'authorize') {
    yield ['no-active-scope', `${actor} acted without a scope`];
  }
}

/** Every id that an id in an old commit may stand for today. */
function readingsIn(project: Project, history: History): (id: string) => string[] {
  const renumbered = new Map<string, string>();
  for (const commit of history.about('scope')) {
    const [from, to] = [trailerOf(commit, 'prior-entity'), trailerOf(commit, 'entity')];
    if (from && to) renumbered.set(canonicalId(from), canonicalId(to));
  }
  return (written) => {
    const id = canonicalId(entityPart(written));
    const chain = new Set([id]);
    for (const link of chain) chain.add(renumbered.get(link) ?? link);
    return [...new Set([id, [...chain].at(-1) ?? id, ...project.heirsOf(id).map((heir) => heir.id)])];
  };
}

function scopeJudge(
  project: Project,
  history: History,
  judged: readonly PlacedCommit[],
): (commit: PlacedCommit) => Iterable<Fault> {
  const scopes = scopesIn(history);
  const isCutShort = isShallow(project.requireRepository());
  const byHash = groupBy(scopes, ({ hash }) => [hash]);
  const readings = readingsIn(project, history);
  const verdicts = new Map<string, boolean>();
  const someReading = (
    id: string,
    { openedOn, entity }: Scope,
    holds: (from: string, to: string) => boolean,
  ): boolean => readings(id).some((from) => [entity, ...readings(openedOn)].some((to) => holds(from, to)));
  const isOwnEntity = (commit: Commit, scope: Scope): boolean =>
    someReading(trailerOf(commit, 'entity') ?? '', scope, (a, b) => a === b);
  const isInScope = (id: string, scope: Scope): boolean => {
    const key = `${entityPart(id)} ${scope.openedOn} ${scope.entity}`;
    const verdict = verdicts.get(key) ?? someReading(id, scope, (from, to) => reaches(project, from, to));
    verdicts.set(key, verdict);
    return verdict;
  };
  const isWrap = (commit: Commit, scope: Scope, ending: Commit): boolean =>
    /^wrap-(epic|milestone)$/.test(trailerOf(commit, 'verb') ?? '') &&
    trailerOf(ending, 'verb') === 'promote' &&
    isOwnEntity(commit, scope) &&
    isOwnEntity(ending, scope);

  function endingBefore(commit: PlacedCommit, { endedBy }: Scope): PlacedCommit | undefined {
    // Work that a rebase put after the ending was still done before it, and so was any copy of such work.
    if (!endedBy || endedBy.position >= commit.position || wasAuthoredBefore(commit, endedBy)) return undefined;
    return judged.some((other) => other.position <= endedBy.position && isCopy(commit, other)) ? undefined : endedBy;
  }

  function* faultsUnder(commit: PlacedCommit, scope: Scope): Iterable<Fault> {
    const ending = endingBefore(commit, scope);
    if (ending && !isWrap(commit, scope, ending))
      yield ['authorization-ended', `its scope was ended earlier, by ${shortHash(ending.hash)}`];
    const entity = trailerOf(commit, 'entity');
    if (entity && !isInScope(entity, scope))
      yield ['authorization-out-of-scope', `${entity} does not reach ${scope.openedOn}`];
  }

  /** What a hash named before history was rewritten: an earlier scope with that entity, agent and principal. */
  function lookalikes(commit: PlacedCommit): Scope[] {
    const [entity, actor, human] = ['entity', 'actor', 'on-behalf-of'].map((key) => trailerOf(commit, key));
    return scopes
      .filter(({ agent, opener, opening }) => agent === actor && opener === human && opening.position < commit.position)
      .filter((scope) => !entity || isInScope(entity, scope));
  }

  return (commit) => {
    const named = trailerOf(commit, 'authorized-by');
    if (!named || !HASH.test(named)) return [];
    const found = byHash.get(named) ?? scopesNamed(scopes, named);
    // In a shallow clone the scope may lie beyond the first commit, whatever lookalikes there are.
    if (found.length === 0 && isCutShort) return [];
    const outcomes = (found.length > 0 ? found : lookalikes(commit)).map((scope) => [...faultsUnder(commit, scope)]);
    const [best] = outcomes.sort((a, b) => a.length - b.length);
    return best ?? [['authorization-missing', `${shortHash(named)} opens no scope, and no other scope covers it`]];
  };
}

export function trailerFindings(project: Project, history: History): Finding[] {
  const commits = history.about('judged');
  const acknowledgements = acknowledgementsIn(commits);
  const scopeFaults = scopeJudge(project, history, commits);
  return commits.flatMap((commit) => {
    const faults = [...malformedTrailers(commit), ...incoherentTrailers(commit), ...scopeFaults(commit)];
    if (faults.length === 0 || acknowledgements(commit).length > 0) return [];
    return faults.map(([code, problem]) => ({
      ...errorRule(`provenance-${code}`, HINT),
      message: `commit ${shortHash(commit.hash)}${commit.part ? `, at '${commit.subject}'` : ''}: ${problem}`,
      entity_id: trailerOf(commit, 'entity') || undefined,
    }));
  });
}
