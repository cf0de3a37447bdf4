import { canonicalId, entityPart, kindOfId } from '../../model/entities/ids.ts';
import { initialStatus } from '../../model/entities/statuses.ts';
import { type Commit, trailerOf, trailersOf } from '../../model/history/commit.ts';
import { findTarget } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import type { ItemKind, StatusChange } from './statuses.ts';

/** One thing that happens to one item, or to the plan as a whole. */
export interface Happening {
  action: string;
  id?: string;
  kind?: ItemKind | 'idea';
  title?: string;
  from?: string;
  to?: string;
  /** Set where `from` and `to` are TDD phases. */
  phase?: true;
}

export interface PlanEvent extends Happening {
  commit: string;
  time: string;
  actor: string;
  principal?: string;
  forced?: true;
}

/** Less what a team's convention or hook puts before it, and a forge after it. */
export const bareSubject = (subject: string): string => subject.replace(/^.*?(?=aiwf )/, '').replace(/ \(#\d+\)$/, '');

/** Ideas and shipments are named in a subject only. */
const RECORD_ID = /^aiwf (?:stash \S+ ([\dA-Fa-f]{8})|shipment \S+ (S-\d+))\b/;
const PROMOTION = /^aiwf promote \S+ (--phase )?(\S*) -> (\w+)/;
const MAY_SET_STATUS = /^(?:add|import|promote|cancel|squash|shipment-.*)$/;

function kindOf(id: string): Happening['kind'] {
  if (id.startsWith('S-')) return 'shipment';
  return id === entityPart(id) ? (kindOfId(id) ?? 'idea') : 'criterion';
}

/** An idea has none: its text is a body. */
function titleOf(project: Project, id: string): string | undefined {
  const target = findTarget(project, id);
  const shipment = (): { title: string } | undefined => project.shipments.find((each) => each.id === id);
  return (target?.criterion ?? target?.entity ?? project.heirOf(id) ?? shipment())?.title;
}

/** One for each item that an act names or gives a status, or else a single one that names nothing. */
export function happeningsOf(
  project: Project,
  { action, subject, entities }: { action: string; subject: string; entities: readonly string[] },
  changes: readonly Omit<Happening, 'action'>[],
): Happening[] {
  const changeOf = new Map(changes.map((change) => [change.id, change]));
  const named = [
    RECORD_ID.exec(bareSubject(subject))?.slice(1).find(Boolean),
    ...entities.map(canonicalId),
    ...changeOf.keys(),
  ];
  const ids = [...new Set(named.filter((id) => id !== undefined))];
  if (ids.length === 0) return [{ action }];
  return ids.map((id) => ({ action, id, kind: kindOf(id), title: titleOf(project, id), ...changeOf.get(id) }));
}

/** What the message of an act says of statuses. Nothing means that only its files can tell. */
function statedChanges(act: Commit): Omit<Happening, 'action'>[] | undefined {
  const ids = trailersOf(act, 'entity').map(canonicalId);
  const [, phase, from, to] = PROMOTION.exec(bareSubject(act.subject)) ?? [];
  if (to && ids.length === 1) return [{ id: ids[0], from: from || undefined, to, phase: phase ? true : undefined }];
  if (bareSubject(act.subject).startsWith('aiwf add ')) {
    return ids.map((id) => ({ id, to: initialStatus(kindOfId(id) ?? 'criterion') }));
  }
  const names = [trailerOf(act, 'verb'), trailerOf(act, 'action')];
  return names.some((name = '') => MAY_SET_STATUS.test(name)) ? undefined : [];
}

/** The files of a squash show the sum of its acts, so each is given only what it names and does not gainsay. */
function shareOf(act: Commit, changes: readonly StatusChange[] = []): readonly StatusChange[] {
  if (!act.part) return changes;
  const [ids, stated] = [trailersOf(act, 'entity').map(canonicalId), trailerOf(act, 'to')];
  return changes.filter(({ id, to }) => (ids.includes(id) || act.subject.includes(id)) && to === (stated ?? to));
}

/** Oldest first, as the acts are. Titles are those of today. */
export async function eventsOf(project: Project, acts: readonly Commit[]): Promise<PlanEvent[]> {
  const stated = acts.map(statedChanges);
  const unclear = acts.filter((_, at) => !stated[at]);
  const read: ReadonlyMap<string, StatusChange[]> =
    unclear.length > 0 ? await (await import('./stored.ts')).statusChangesIn(project.root, unclear) : new Map();

  return acts.flatMap((act, at) => {
    const trailer = (key: string): string | undefined => trailerOf(act, key) || undefined;
    const [action, entities] = [trailer('action') ?? trailer('verb') ?? '', trailersOf(act, 'entity')];
    const changes = stated[at] ?? shareOf(act, read.get(act.hash));
    return happeningsOf(project, { action, subject: act.subject, entities }, changes).map((happening) => ({
      commit: act.hash,
      time: act.date,
      ...happening,
      actor: trailer('actor') ?? trailer('agent') ?? '',
      principal: trailer('principal'),
      forced: trailer('force') ? (true as const) : undefined,
    }));
  });
}
