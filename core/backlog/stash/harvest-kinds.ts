import type { Entity } from '../../model/entities/entity.ts';
import type { Idea } from '../../model/records/idea.ts';

export const HARVEST_KINDS = ['gap', 'epic', 'milestone', 'decision', 'adr', 'ac'] as const;
export type HarvestKind = (typeof HARVEST_KINDS)[number];

export function defaultHarvestKind({ kind }: Idea, parent?: Entity): 'gap' | 'epic' | 'milestone' {
  if (parent) return parent.kind === 'epic' ? 'milestone' : 'gap';
  return kind === 'epic' || kind === 'feature' ? 'epic' : 'gap';
}
