import type { Context, Report } from '../kernel/verbs/declaration.ts';
import { entityPart } from '../model/entities/ids.ts';
import { isPlanEnd } from '../model/graph/ends.ts';
import { type Relation, relationsIn } from '../model/graph/relations.ts';
import { loadProject } from '../model/project/load.ts';
import { findTarget } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { groupBy } from '../platform/collections/group-by.ts';
import { invalid } from '../platform/errors/aiwf-error.ts';
import { resolveEnd } from './resolve-end.ts';

export interface GraphNode {
  id: string;
  /** How many steps it is from the start. */
  depth: number;
  /** Of an entity or criterion that exists. */
  title?: string;
  status?: string;
}

export interface LinkGraph {
  id: string;
  /** Nearest first. */
  nodes: GraphNode[];
  /** In the order they were followed, so the first edge to name a node is the one that led to it. */
  edges: Relation[];
}

interface GraphInput {
  id: string;
  depth?: number;
  mentions?: boolean;
}

/** A criterion that has links of its own is joined to its milestone, so that they are reached from there. */
function criterionRelations(relations: readonly Relation[], start: string): Relation[] {
  const ends = new Set([start, ...relations.flatMap(({ from, to }) => [from, to])]);
  return [...ends]
    .filter((end) => isPlanEnd(end) && entityPart(end) !== end)
    .map((end) => ({ from: entityPart(end), type: 'acs', to: end, origin: 'field' }));
}

function relationsByEnd(project: Project, start: string, mentions: boolean): Map<string, Relation[]> {
  const relations = relationsIn(project).filter(({ origin }) => mentions || origin !== 'prose');
  return groupBy([...relations, ...criterionRelations(relations, start)], ({ from, to }) => [from, to]);
}

function nodeOf(project: Project, id: string, depth: number): GraphNode {
  const target = findTarget(project, id);
  const found = target?.criterion ?? target?.entity;
  return { id, depth, title: found?.title, status: found?.status };
}

export async function linkGraph({ root }: Context, input: GraphInput): Promise<Report<LinkGraph>> {
  const { depth: limit = 2, mentions = false } = input;
  if (limit < 1) throw invalid('--depth must be at least 1');
  const project = await loadProject(root);
  const id = await resolveEnd(project, input.id);
  const byEnd = relationsByEnd(project, id, mentions);

  const depths = new Map([[id, 0]]);
  const edges = new Set<Relation>();
  for (const [node, depth] of depths) {
    if (depth === limit) break;
    for (const relation of byEnd.get(node) ?? []) {
      edges.add(relation);
      for (const end of [relation.from, relation.to]) if (!depths.has(end)) depths.set(end, depth + 1);
    }
  }
  const nodes = [...depths].map(([node, depth]) => nodeOf(project, node, depth));
  return { result: { id, nodes, edges: [...edges] }, metadata: { root, count: nodes.length } };
}
