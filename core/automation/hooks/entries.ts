import { cancelledStatuses, initialStatus } from '../../model/entities/statuses.ts';
import type { Happening } from '../events/event.ts';
import type { Task } from '../workflows/task.ts';

/** When an entry applies. A list that is absent leaves everything in. */
export interface Trigger {
  on?: string[];
  to?: string[];
  kind?: string[];
}

export interface Post {
  post: string;
  secret_env?: string;
}

/** `timeout` is in milliseconds. */
export type Gate = Trigger & Task & { timeout?: number; once?: boolean };
export type AfterEntry = Trigger & (Task | Post) & { timeout?: number };

/** How messages name an entry. */
export function labelOf(entry: Task | Post): string {
  if ('post' in entry) return entry.post;
  return 'run' in entry ? entry.run.trim().replace(/\n.*/s, ' …') : `workflow ${entry.workflow}`;
}

/** Beside its own action, what a change of status amounts to, whichever command made it. */
function namesOf({ action, kind, from, to, phase }: Happening, isAskedFor: boolean): string[] {
  if (to === undefined || phase) return [action];
  const hasLifecycle = kind !== undefined && kind !== 'shipment' && kind !== 'idea';
  const givesUp = hasLifecycle && cancelledStatuses(kind).includes(to);
  const advances = hasLifecycle && !givesUp && (from !== undefined || to !== initialStatus(kind));
  const names = { add: hasLifecycle && from === undefined, cancel: givesUp, promote: advances || isAskedFor };
  return [action, ...Object.entries(names).flatMap(([name, applies]) => (applies ? name : []))];
}

export function covers({ on, to, kind }: Trigger, happening: Happening): boolean {
  if (kind && !kind.includes(happening.kind ?? '')) return false;
  if (to && (happening.phase || !to.includes(happening.to ?? ''))) return false;
  return !on || namesOf(happening, to !== undefined).some((name) => on.includes(name));
}

/** The names of the variables that hold the posts' secrets. */
export const secretsOf = (entries: readonly AfterEntry[]): string[] =>
  entries.flatMap((entry) => ('post' in entry && entry.secret_env) || []);

/** Entries with the same target share a lane of the outbox. */
export const targetOf = (entry: AfterEntry): string => ('run' in entry ? `run ${entry.run}` : labelOf(entry));
