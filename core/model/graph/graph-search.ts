// Neither search recurses, so a chain of any length is safe.

type Successors = (node: string) => Iterable<string>;

/** A shortest path of at least one step, with both ends, or nothing if there is none. */
export function findPath(from: string, to: string, successors: Successors): string[] | undefined {
  const cameFrom = new Map<string, string>();
  const queue = [from];
  for (const node of queue) {
    for (const next of successors(node)) {
      if (next === to) {
        const path = [to];
        for (let step: string | undefined = node; step !== undefined; step = cameFrom.get(step)) path.push(step);
        return path.reverse();
      }
      if (next !== from && !cameFrom.has(next)) {
        cameFrom.set(next, node);
        queue.push(next);
      }
    }
  }
  return undefined;
}

interface Visit {
  node: string;
  order: number;
  lowest: number;
  waiting: string[];
  settled: boolean;
}

/** The nodes that reach themselves, by Tarjan's search for strongly connected components. */
export function nodesOnCycles(edges: ReadonlyMap<string, readonly string[]>): Set<string> {
  const visits = new Map<string, Visit>();
  const unsettled: Visit[] = [];
  const trail: Visit[] = [];
  const onCycles = new Set<string>();
  const enter = (node: string): void => {
    const visit = {
      node,
      order: visits.size,
      lowest: visits.size,
      waiting: [...(edges.get(node) ?? [])],
      settled: false,
    };
    visits.set(node, visit);
    unsettled.push(visit);
    trail.push(visit);
  };
  const leave = (visit: Visit): void => {
    trail.pop();
    const caller = trail.at(-1);
    if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
    if (visit.lowest !== visit.order) return;
    const component = unsettled.splice(unsettled.lastIndexOf(visit));
    for (const member of component) {
      member.settled = true;
      if (component.length > 1 || edges.get(member.node)?.includes(member.node)) onCycles.add(member.node);
    }
  };

  for (const start of edges.keys()) {
    if (!visits.has(start)) enter(start);
    for (let visit = trail.at(-1); visit; visit = trail.at(-1)) {
      const next = visit.waiting.pop();
      const seen = next === undefined ? undefined : visits.get(next);
      if (next === undefined) leave(visit);
      else if (!seen) enter(next);
      else if (!seen.settled) visit.lowest = Math.min(visit.lowest, seen.order);
    }
  }
  return onCycles;
}
