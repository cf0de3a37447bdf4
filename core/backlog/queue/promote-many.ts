import type { Change, Plan } from '../../kernel/changes/change.ts';
import { validate } from '../../kernel/changes/validate.ts';
import { editEntity } from '../../kernel/writes/entity-files.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { understandId } from '../../model/entities/ids.ts';
import { FindingsError } from '../../model/findings/findings-error.ts';
import { requireTarget } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { promote, statusEdits } from '../../planning/promote.ts';
import { resolverFrom, resolverNeeded } from '../../planning/resolvers.ts';
import type { YamlEdit } from '../../platform/documents/edit-yaml.ts';
import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { itemised, listed } from '../../platform/text/words.ts';

interface PromoteManyInput {
  status: string;
  ids: string[];
  by?: string[];
  byCommit?: string[];
  reason?: string;
}

export interface Tally {
  /** Those that already had the status are among them. */
  succeeded: string[];
  failed: { id: string; reason: string }[];
}

interface Accepted {
  id: string;
  change: Change;
  entity: Entity;
  edits: YamlEdit[];
}

/** Judges one id as `promote` would. Gives nothing if it already has the status. */
async function judge(project: Project, id: string, input: PromoteManyInput): Promise<Accepted | undefined> {
  const { status, by, byCommit } = input;
  const target = requireTarget(project, id);
  const flags = resolverNeeded(target, status) === 'by' ? { by, byCommit } : {};
  const change = promote(project, { id, status, ...flags });
  if ('unchanged' in change) return undefined;
  await validate(project, change);
  return { id, change, entity: target.entity, edits: statusEdits(target, status, resolverFrom(target, status, flags)) };
}

export async function promoteMany(project: Project, input: PromoteManyInput): Promise<Plan<Tally>> {
  const result: Tally = { succeeded: [], failed: [] };
  const accepted: Accepted[] = [];
  for (const id of new Set(input.ids.map(understandId))) {
    try {
      const verdict = await judge(project, id, input);
      if (verdict) accepted.push(verdict);
      result.succeeded.push(id);
    } catch (error) {
      if (!(error instanceof AiwfError)) throw error;
      const reason = error instanceof FindingsError ? `check would then report: ${error.message}` : error.message;
      result.failed.push({ id, reason });
    }
  }
  if (result.succeeded.length === 0)
    throw refused(`nothing can be promoted:${itemised(result.failed.map(({ reason }) => reason))}`);
  if (accepted.length === 0) return { unchanged: `already ${input.status}: ${listed(result.succeeded)}`, result };

  // Several criteria of one milestone share a file.
  const editsOn = (entity: Entity): YamlEdit[] =>
    accepted.flatMap((each) => (each.entity === entity ? each.edits : []));
  const ids = accepted.map(({ id }) => id);
  return {
    subject: `aiwf queue promote ${listed(ids)} -> ${input.status}`,
    body: input.reason,
    verb: 'promote',
    action: 'queue-promote',
    entities: ids,
    trailers: { to: input.status },
    writes: [...new Set(accepted.map(({ entity }) => entity))].map((entity) =>
      editEntity(project, entity, editsOn(entity)),
    ),
    closes: accepted.flatMap(({ change }) => change.closes ?? []),
    humanOnly: accepted.find(({ change }) => change.humanOnly)?.change.humanOnly,
    result,
  };
}
