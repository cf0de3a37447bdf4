import type { Write } from '../kernel/changes/change.ts';
import type { Kind } from '../model/entities/kinds.ts';
import type { Idea } from '../model/records/idea.ts';
import type { LinkType } from '../model/records/link.ts';
import type { Mapping } from '../platform/documents/values.ts';

export type ItemKind = Exclude<Kind, 'contract'> | 'criterion' | 'idea' | 'shipment';

/** How far along an item is, whatever its kind. */
export type State = 'open' | 'started' | 'done' | 'cancelled' | 'superseded';

/** A line of a checklist that has no identity of its own. */
export interface Checkbox {
  text: string;
  checked: boolean;
}

export interface ItemLink {
  type: LinkType;
  other: string;
  /** The link runs from the other item to this one. */
  incoming?: boolean;
  note?: string;
}

/** One thing in a source, as every adapter hands it to the importer. References are as the source spells them. */
export interface Item {
  id: string;
  path: string;
  /** What a later run knows it by, so it must outlast edits and moves. */
  identity: string;
  /** The repository or package that it is from. Items of one identity differ if both have one, and not the same. */
  scope?: string;
  /** A `task` is an epic if other tasks belong to it, and otherwise a milestone. */
  kind: ItemKind | 'task';
  title: string;
  /** The title with its markup, where that was taken out. */
  writtenTitle?: string;
  /** Markdown. What precedes the first `## ` heading is the description. */
  body: string;
  /** Without one, it follows from the item's parts. `closed` does not say how it ended, which the parts decide. */
  state?: State | 'closed';
  criteria?: Checkbox[];
  /** Kept in its new id if that is free, since other texts cite it. */
  adrNumber?: number;
  /** Other names that references know it by. */
  aliases?: string[];
  /** Deleted in the source, where another item may have its id by now. */
  discarded?: boolean;
  /** Only groups other items, as a heading does. */
  isContainer?: boolean;
  parent?: string;
  links?: ItemLink[];
  /** Of a shipment. */
  members?: string[];
  commit?: string;
  idea?: Partial<Omit<Idea, 'id' | 'text' | 'path' | 'archived'>>;
  /** Those that the project has become fields, and the rest are kept under `source`. */
  fields?: Mapping;
}

export interface Source {
  items: Item[];
  /** Gives all spellings of a reference the same form. By default it ignores case. */
  normalise?: (reference: string) => string;
  /** Files that come along as they are, unless the project has them already. */
  attachments?: Write[];
}
