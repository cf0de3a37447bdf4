import type { Overseer, Proposal } from '../../kernel/changes/overseer.ts';
import { entityPart } from '../../model/entities/ids.ts';
import { type Finding, warningRule } from '../../model/findings/finding.ts';
import { readLog, trailerOf } from '../../model/history/commit.ts';
import { idsTakenFrom } from '../../model/project/allocate.ts';
import type { Claim, TeamRecord } from '../../model/records/team.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { readElsewhere } from '../elsewhere/elsewhere.ts';
import { describeSighting } from '../elsewhere/sightings.ts';
import { heldByAnother, isHeldBy, isMadeHere } from './holder.ts';
import { readClaims } from './live.ts';

const FURTHER = warningRule('further-elsewhere', 'merge that work first, or make the change there');
const UNSHARED = warningRule('remote-not-told', 'if another clone does the same, `aiwf resolve` mends it at the merge');

const warn = ({ change }: Proposal, ...findings: Finding[]): void => {
  if (findings.length > 0) change.warnings = [...(change.warnings ?? []), ...findings];
};

/** Refuses to move another's item on, and warns of changing one that is further along elsewhere. */
async function heedOthers(proposal: Proposal): Promise<void> {
  const { project, change, identity } = proposal;
  const ids = new Set(change.entities?.map(entityPart));
  const entities = [...ids].flatMap((id) => project.find(id) ?? []);
  if (entities.length === 0 || change.action === 'claim' || change.action === 'release') return;
  const repository = project.requireRepository();
  const { claims, sightings } = await readElsewhere(project, entities);
  const movesOn = (change.verb === 'promote' || change.verb === 'cancel') && change.trailers?.force === undefined;
  warn(proposal, ...claims.warnings);
  for (const { id, path } of entities) {
    const [claim, sighting] = [claims.held.get(id), sightings.get(id)];
    if (movesOn && claim && !isHeldBy(repository, identity.actor, claim)) throw heldByAnother(repository, claim);
    if (sighting)
      warn(proposal, { ...FURTHER, entity_id: id, path, message: `${id} is ${describeSighting(sighting)}` });
  }
}

/** Has the remote set aside the ids that the change took. False if another clone was quicker. */
async function reserveIds(proposal: Proposal): Promise<boolean> {
  const { project } = proposal;
  const [remote, taken] = [project.config.teamRemote, [...idsTakenFrom(project)]];
  if (!remote || taken.length === 0) return true;
  const { changeRecord } = await import('./store.ts');
  let isFree = true;
  try {
    await changeRecord(project.requireRepository(), remote, (record) => {
      isFree = taken.every(([kind, { first }]) => first > (record.ids[kind] ?? 0));
      const ids = { ...record.ids, ...Object.fromEntries(taken.map(([kind, { last }]) => [kind, last])) };
      return isFree ? { ...record, ids } : undefined;
    });
  } catch (error) {
    if (!(error instanceof AiwfError)) throw error;
    warn(proposal, { ...UNSHARED, message: `another clone may take the same id, since ${error.message}` });
  }
  return isFree;
}

/** What `undo` or `redo` of a claim or a release makes of its entry. */
async function entryAfterTravel({ project, change }: Proposal): Promise<Claim | undefined> {
  if (!change.travel) return undefined;
  const { held, released } = await readClaims(project);
  const [commit] =
    held.size + released.size > 0 ? await readLog(project.root, ['--max-count=1', change.travel.commit]) : [];
  const [action, id = ''] = commit ? [trailerOf(commit, 'action'), trailerOf(commit, 'entity')] : [];
  const entry = held.get(id) ?? released.get(id);
  if (!commit || !entry || (action !== 'claim' && action !== 'release')) return undefined;
  const repository = project.requireRepository();
  const isToHold = (action === 'claim') === (change.travel.direction === 'redo');
  const isItsEntry = action === 'claim' ? isMadeHere(repository, entry) : !isToHold || entry.released;
  if (isItsEntry) return { ...entry, released: isToHold ? undefined : true, unshared: true };
  if (isToHold && !entry.released) throw heldByAnother(repository, entry);
  return undefined;
}

/** A claim follows its item to a new id, where the item is the one that was claimed here. */
async function entryAfterRenumbering({ project, change }: Proposal): Promise<Claim[]> {
  const [prior, id] = [change.trailers?.['prior-entity'], change.entities?.[0]];
  const claim = prior && id ? (await readClaims(project)).held.get(prior) : undefined;
  if (!claim || !id || !isMadeHere(project.requireRepository(), claim)) return [];
  return [
    { ...claim, released: true, unshared: true },
    { ...claim, id, unshared: true },
  ];
}

/** The team's say in every change. */
export function teamOverseer(isDryRun = false): Overseer {
  let entries: Claim[] = [];
  return {
    async beforeCommit(proposal) {
      await heedOthers(proposal);
      entries = [(await entryAfterTravel(proposal)) ?? [], await entryAfterRenumbering(proposal)].flat();
      return isDryRun || (await reserveIds(proposal)) ? undefined : 'plan again';
    },
    async afterCommit(proposal) {
      if (entries.length === 0) return;
      const { project } = proposal;
      const { changeRecordAnyway, withClaim } = await import('./store.ts');
      const edit = (record: TeamRecord): TeamRecord => entries.reduce(withClaim, record);
      const failure = await changeRecordAnyway(project.requireRepository(), project.config.teamRemote, edit);
      if (failure) warn(proposal, { ...UNSHARED, message: failure, hint: 'it is told with the next claim or new id' });
    },
  };
}
