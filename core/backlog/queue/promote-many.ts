import type { Plan } from '../../kernel/changes/change.ts';
import { validate } from '../../kernel/changes/validate.ts';
import { understandId } from '../../model/entities/ids.ts';
import { FindingsError } from '../../model/findings/findings-error.ts';
import { requireTarget } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { promoteOne } from '../../planning/promote.ts';
import { resolverNeeded } from '../../planning/resolvers.ts';
import { type Batch, batchOf, together } from '../../planning/several.ts';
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

/** Plans one id as `promote` would. `--by` and `--by-commit` are only for the ids that need them. */
function planFor(project: Project, id: string, input: PromoteManyInput, batch: Batch): Plan {
  const { status, reason, by, byCommit } = input;
  const flags = resolverNeeded(requireTarget(project, id), status) === 'by' ? { by, byCommit } : {};
  return promoteOne(project, { id, status, reason, ...flags }, batch);
}

export async function promoteMany(project: Project, input: PromoteManyInput): Promise<Plan<Tally>> {
  const result: Tally = { succeeded: [], failed: [] };
  for (const id of new Set(input.ids.map(understandId))) {
    try {
      const alone = planFor(project, id, input, batchOf(project, [id]));
      if (!('unchanged' in alone)) await validate(project, alone);
      result.succeeded.push(id);
    } catch (error) {
      if (!(error instanceof AiwfError)) throw error;
      const reason = error instanceof FindingsError ? `check would then report: ${error.message}` : error.message;
      result.failed.push({ id, reason });
    }
  }
  if (result.succeeded.length === 0)
    throw refused(`nothing can be promoted:${itemised(result.failed.map(({ reason }) => reason))}`);

  const batch = batchOf(project, result.succeeded);
  const subjectFor = (names: string): string => `aiwf queue promote ${names} -> ${input.status}`;
  const plans = result.succeeded.map((id) => planFor(project, id, input, batch));
  const plan = together(plans, subjectFor);
  if ('unchanged' in plan) return { unchanged: `already ${input.status}: ${listed(result.succeeded)}`, result };
  return { ...plan, subject: subjectFor(listed(plan.entities ?? [])), action: 'queue-promote', result };
}
