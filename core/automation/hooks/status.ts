import { rmSync } from 'node:fs';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { oneOf } from '../../platform/errors/aiwf-error.ts';
import { type Repository, requireRepository } from '../../platform/git/repository.ts';
import { readState } from '../state.ts';
import { deliverAll } from './deliver.ts';
import { labelOf, type Trigger } from './entries.ts';
import { loadHooks } from './load.ts';
import { type Delivery, Lane, type Setback } from './outbox.ts';
import { trustedAs } from './trusted.ts';

interface LaneStatus {
  target: string;
  waiting: number;
  /** The time of the oldest event that waits. */
  since?: string;
  failure?: Omit<Setback, 'target'>;
}

export interface Outbox {
  waiting: number;
  /** The targets for which something waits, or whose last attempt failed. */
  targets: LaneStatus[];
}

export interface HooksStatus extends Outbox {
  /** Absent without a hooks file. */
  trusted?: boolean;
  entries: (Trigger & { when: 'before' | 'after'; target: string })[];
}

function laneStatus(lane: Lane): LaneStatus[] {
  const [files, setback] = [lane.waiting(), lane.setback];
  const oldest = files[0] ? readState<Delivery>(files[0]) : undefined;
  const target = oldest ? labelOf(oldest.entry) : setback?.target;
  const failure = setback && {
    time: setback.time,
    attempts: setback.attempts,
    reason: setback.reason,
    output: setback.output,
  };
  return target ? [{ target, waiting: files.length, since: oldest?.event.time, failure }] : [];
}

function outboxOf(repository: Repository): Outbox {
  const targets = Lane.all(repository).flatMap(laneStatus);
  return { waiting: targets.reduce((sum, { waiting }) => sum + waiting, 0), targets };
}

export async function hooksStatus(context: Context): Promise<Report<HooksStatus>> {
  const repository = await requireRepository(context.root);
  const hooks = await loadHooks(repository, context);
  const entries = (['before', 'after'] as const).flatMap((when) =>
    (hooks?.[when] ?? []).map((entry) => ({
      when,
      on: entry.on,
      to: entry.to,
      kind: entry.kind,
      target: labelOf(entry),
    })),
  );
  const result = { trusted: hooks && (await trustedAs(hooks)) !== undefined, entries, ...outboxOf(repository) };
  if (!hooks?.problem) return { result };
  return { result, findings: [{ code: 'hooks-unreadable', severity: 'error', ...hooks.problem }], exit: 1 };
}

export async function deliver(
  context: Context,
  input: { retry?: boolean },
): Promise<Report<Outbox & { delivered: number }>> {
  const repository = await requireRepository(context.root);
  const delivered = await deliverAll(context, repository, input);
  const outbox = outboxOf(repository);
  return { result: { delivered, ...outbox }, exit: outbox.waiting > 0 ? 1 : 0 };
}

export async function discard(
  { root }: Context,
  { target }: { target?: string },
): Promise<Report<{ discarded: number }>> {
  const lanes = Lane.all(await requireRepository(root));
  const names = target === undefined ? [] : lanes.map((lane) => laneStatus(lane)[0]?.target);
  if (target !== undefined)
    oneOf(
      'target',
      target,
      names.filter((name) => name !== undefined),
    );
  const chosen = lanes.filter((_, at) => names[at] === target);
  const files = chosen.flatMap((lane) => lane.waiting());
  for (const file of files) rmSync(file, { force: true });
  for (const lane of chosen) lane.setback = undefined;
  return { result: { discarded: files.length } };
}
