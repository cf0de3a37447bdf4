import { createHash } from 'node:crypto';
import { KINDS, type Kind } from '../../model/entities/kinds.ts';
import type { Project } from '../../model/project/project.ts';
import type { Item, ItemKind, Source, State } from '../item.ts';
import type { Remarks } from '../report.ts';

/** One run of the importer. */
export interface Job {
  project: Project;
  adapter: string;
  source: Source;
  remarks: Remarks;
}

/** An item on its way into the project. Each step of the importer settles a little more of it. */
export interface Entry {
  readonly item: Item;
  /** Stored with what the item becomes, for later runs. */
  readonly key: string;
  /** False if an earlier run brought it in. Its kind, state and id are then the project's. */
  isNew: boolean;
  kind: ItemKind;
  state: State;
  id: string;
  /** As in the source. */
  parent?: Entry;
  readonly children: Entry[];
  /** Of a shipment. */
  members: Entry[];
  /** The epic of a milestone, or the milestone of a criterion; and what a gap arose in. */
  home?: Entry;
  /** The new milestones of an epic, or the new criteria of a milestone. */
  readonly residents: Entry[];
  /** References that could not be carried over, in words. */
  readonly unresolved: string[];
}

export function newEntry({ adapter }: Job, item: Item): Entry {
  return {
    item,
    key: createHash('sha256').update(`${adapter}\n${item.identity}`.normalize()).digest('hex').slice(0, 12),
    isNew: true,
    kind: item.kind === 'task' ? 'milestone' : item.kind,
    state: item.state === 'closed' ? 'cancelled' : (item.state ?? 'open'),
    id: '',
    children: [],
    members: [],
    residents: [],
    unresolved: [],
  };
}

/** Something of the importer's own making. */
export function invented(job: Job, item: Pick<Item, 'kind' | 'title' | 'body' | 'state' | 'links'>): Entry {
  return newEntry(job, { ...item, id: item.title, path: '', identity: item.title, isContainer: true });
}

export const isClosed = ({ state }: Entry): boolean => state !== 'open' && state !== 'started';

export const isEntity = (entry: Entry): entry is Entry & { kind: Kind } => KINDS.some((kind) => kind === entry.kind);

export function nearestAbove({ parent }: Entry, ...kinds: ItemKind[]): Entry | undefined {
  let above = parent;
  while (above && !kinds.includes(above.kind)) above = above.parent;
  return above;
}

export function moveIn(entry: Entry, home: Entry): void {
  entry.home = home;
  home.residents.push(entry);
}

/** Keeps a reference that leads nowhere as text, and says so. */
export function keepAsText({ remarks }: Job, entry: Entry, reference: string, problem: string): void {
  if (!entry.isNew) return;
  entry.unresolved.push(reference);
  remarks.note(`${entry.item.id} (${reference})`, `kept as text, since it ${problem}`);
}
