import type { Kind } from './kinds.ts';

/** Anything that moves through statuses. */
export type Lifecycle = Kind | 'criterion' | 'phase';

const DECISION = { proposed: ['accepted', 'rejected'], accepted: ['superseded'], superseded: [], rejected: [] };

/** For each status, in order from the initial one, where it may lead. */
const TRANSITIONS: Record<Lifecycle, Record<string, readonly string[]>> = {
  epic: { proposed: ['active', 'cancelled'], active: ['done', 'cancelled'], done: [], cancelled: [] },
  milestone: { draft: ['in_progress', 'cancelled'], in_progress: ['done', 'cancelled'], done: [], cancelled: [] },
  adr: DECISION,
  decision: DECISION,
  gap: { open: ['addressed', 'wontfix'], addressed: [], wontfix: [] },
  contract: {
    proposed: ['accepted', 'rejected'],
    accepted: ['deprecated', 'rejected'],
    deprecated: ['retired'],
    retired: [],
    rejected: [],
  },
  criterion: { open: ['met', 'deferred', 'cancelled'], met: ['deferred', 'cancelled'], deferred: [], cancelled: [] },
  phase: { red: ['green'], green: ['refactor', 'done'], refactor: ['done'], done: [] },
};

const GIVING_UP = ['cancelled', 'wontfix', 'rejected', 'retired'];

export const statusesOf = (of: Lifecycle): string[] => Object.keys(TRANSITIONS[of]);
export const initialStatus = (of: Lifecycle): string => statusesOf(of)[0] ?? '';
export const isStatus = (of: Lifecycle, status: string): boolean => Object.hasOwn(TRANSITIONS[of], status);

export function nextStatuses(of: Lifecycle, status: string): readonly string[] {
  if (of === 'phase' && status === '') return ['red'];
  return (isStatus(of, status) && TRANSITIONS[of][status]) || [];
}

export const isTerminal = ({ kind, status }: { kind: Lifecycle; status: string }): boolean =>
  isStatus(kind, status) && nextStatuses(kind, status).length === 0;

/** Every status that `cancel` can lead to. */
export const cancelledStatuses = (of: Lifecycle): string[] =>
  statusesOf(of).filter((status) => GIVING_UP.includes(status));

/** Where `cancel` leads from a status, if anywhere. */
export const cancelTarget = (of: Lifecycle, status: string): string | undefined =>
  nextStatuses(of, status).find((next) => GIVING_UP.includes(next));
