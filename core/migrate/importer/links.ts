import { dependenciesIn } from '../../model/graph/dependencies.ts';
import { findPath, nodesOnCycles } from '../../model/graph/graph-search.ts';
import type { LinkContent } from '../../model/records/link.ts';
import { refuseMoreThan } from '../../platform/documents/bulk.ts';
import { type Entry, isEntity, type Job, keepAsText } from './entry.ts';
import type { Resolve } from './references.ts';

/** A link, with the entry that asked for it and the words that it used. */
interface Wanted {
  link: LinkContent;
  owner: Entry;
  written: string;
}

/** Each takes a search of the others. */
const MOST_IN_LOOPS = 2000;

const canBeLinked = (entry: Entry): boolean => isEntity(entry) || entry.kind === 'criterion';

function* wantedBy(job: Job, owner: Entry, resolve: Resolve): Iterable<Wanted> {
  for (const { type, other: reference, incoming, note } of owner.item.links ?? []) {
    const other = resolve(owner, type, reference);
    if (!other || !(owner.isNew || other.isNew)) continue;
    const [from, to] = incoming ? [other, owner] : [owner, other];
    const written = `${type} ${reference}`;
    if (!canBeLinked(from) || !canBeLinked(to)) keepAsText(job, owner, written, 'would link a shipment or an idea');
    else if (type === 'depends_on' && from.kind === 'milestone' && from.home === to)
      keepAsText(job, owner, written, 'would have a milestone wait for its own epic');
    else yield { link: { from: from.id, type, to: to.id, note }, owner, written };
  }
  // Where the source nests more deeply than a plan can, a link says what belonged to what.
  const { parent, home, kind, isNew } = owner;
  if (isNew && parent && parent !== home && kind !== 'criterion' && canBeLinked(owner) && canBeLinked(parent))
    yield { link: { from: owner.id, type: 'related_to', to: parent.id, note: 'part of it' }, owner, written: '' };
}

/** Leaves out each dependency that would close a cycle. */
function withoutCycles(job: Job, wanted: Wanted[]): Wanted[] {
  const add = (edges: Map<string, string[]>, { from, to }: LinkContent): void =>
    void (edges.get(from)?.push(to) ?? edges.set(from, [to]));
  const [all, accepted] = [dependenciesIn(job.project), dependenciesIn(job.project)];
  for (const { link } of wanted) if (link.type === 'depends_on') add(all, link);
  const looping = nodesOnCycles(all);
  const isInLoop = ({ type, from, to }: LinkContent): boolean =>
    type === 'depends_on' && looping.has(from) && looping.has(to);
  refuseMoreThan(MOST_IN_LOOPS, wanted.filter(({ link }) => isInLoop(link)).length, 'dependencies in cycles');
  return wanted.filter(({ link, owner, written }) => {
    if (!isInLoop(link)) return true;
    const closes = findPath(link.to, link.from, (id) => accepted.get(id) ?? []);
    if (closes) keepAsText(job, owner, written, 'would close a cycle');
    else add(accepted, link);
    return !closes;
  });
}

/** Trackers list a relation at both of its ends. */
const sameFor = ({ from, type, to }: LinkContent): string =>
  [type, ...(type === 'related_to' ? [from, to].sort() : [from, to])].join(' ');

export interface Links {
  /** For each new milestone, the milestones that its front matter is to name. */
  dependsOn: Map<string, string[]>;
  files: LinkContent[];
}

/** Every link with at least one new end. */
export function planLinks(job: Job, entries: readonly Entry[], resolve: Resolve): Links {
  const wanted = withoutCycles(
    job,
    entries.flatMap((entry) => [...wantedBy(job, entry, resolve)]),
  );
  const milestones = entries.filter(({ kind }) => kind === 'milestone');
  const milestoneIds = new Set(milestones.map(({ id }) => id));
  const links: Links = {
    dependsOn: new Map(milestones.flatMap(({ id, isNew }) => (isNew ? [[id, []]] : []))),
    files: [],
  };
  for (const link of new Map(wanted.map(({ link }) => [sameFor(link), link])).values()) {
    const inFrontMatter = link.type === 'depends_on' && milestoneIds.has(link.to) && links.dependsOn.get(link.from);
    if (inFrontMatter) inFrontMatter.push(link.to);
    else links.files.push(link);
  }
  return links;
}
