import { countUnswept, describeUnswept, SWEEP_PENDING, treeFindings } from '../kernel/rules/tree-rules.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import type { Entity } from '../model/entities/entity.ts';
import { canonicalId } from '../model/entities/ids.ts';
import type { Kind } from '../model/entities/kinds.ts';
import { type Progress, progressOf } from '../model/entities/progress.ts';
import { isTerminal } from '../model/entities/statuses.ts';
import { countFindings } from '../model/findings/finding.ts';
import { type Blockers, blockersOf, isBlocked } from '../model/graph/blockers.ts';
import { epicsLeftUnfinished, unfinishedMilestonesOf } from '../model/graph/stranded.ts';
import type { HistoryEvent } from '../model/history/events.ts';
import { recentEvents } from '../model/history/recent.ts';
import { readProject } from '../model/project/load.ts';
import type { Project } from '../model/project/project.ts';
import { requireArea } from '../model/schema/areas.ts';
import { fieldOf } from '../model/schema/values.ts';
import { unlessEmpty } from '../platform/collections/unless-empty.ts';
import { requireRepository } from '../platform/git/repository.ts';
import { hasOtherWorktrees, listWorktrees } from '../platform/git/worktrees.ts';
import { type ClaimRow, describeClaims } from '../team/claims/list.ts';
import { readElsewhere } from '../team/elsewhere/elsewhere.ts';
import type { Sighting } from '../team/elsewhere/sightings.ts';
import type { Item, WorktreeRow } from '../team/worktrees/row.ts';
import { surveyWorktrees, withCleanPlan, worktreeRows } from '../team/worktrees/survey.ts';

/** The keys of `Blockers` are there only if something holds it up. */
export interface MilestoneStatus extends Item, Partial<Blockers> {
  tdd?: string;
  acs?: Progress;
}

export interface EpicStatus extends Item {
  milestones: MilestoneStatus[];
}

/** The part of the status that the files alone decide. */
export interface PlanStatus {
  date: string;
  in_flight_epics: EpicStatus[];
  planned_epics: EpicStatus[];
  /** Epics that have ended, with the milestones that have not. Only when there are some. */
  left_unfinished?: EpicStatus[];
  open_decisions: (Item & { kind: Kind })[];
  open_gaps: ({ id: string; title: string; discovered_in?: string; priority?: string } & Partial<Blockers>)[];
  /** Only when ideas are waiting. */
  stash?: { count: number };
  warnings: { code: string; entity_id?: string; path?: string; message: string }[];
  sweep_pending?: { count: number; message: string };
  health: { entities: number; errors: number; warnings: number };
}

export interface Status extends PlanStatus {
  recent_activity: HistoryEvent[];
  worktrees: WorktreeRow[];
  /** What is further along in other worktrees and on unmerged branches, or only there. */
  elsewhere?: Sighting[];
  claims?: ClaimRow[];
}

const item = ({ id, title, status }: Entity): Item => ({ id, title, status });

interface Narrowing {
  area?: string;
  priority?: string;
}

/** An epic is kept whatever the priority. Findings and counts are always those of the whole plan. */
export function planStatus(project: Project, { area, priority }: Narrowing = {}): PlanStatus {
  const isWanted = (entity: Entity): boolean =>
    (!area || entity.area === area) &&
    (!priority || entity.kind === 'epic' || fieldOf(project, entity, 'priority') === priority);
  const withStatus = (status: string, ...kinds: Kind[]): Entity[] =>
    project.withStatus(status, ...kinds).filter(isWanted);
  const holdUps = (entity: Entity): Partial<Blockers> => {
    const blockers = blockersOf(project, entity);
    return isBlocked(blockers) ? blockers : {};
  };
  const epicStatus = (epic: Entity): EpicStatus => ({
    ...item(epic),
    milestones: (isTerminal(epic) ? unfinishedMilestonesOf(project, epic) : project.milestonesOf(epic)).map(
      (milestone) => ({
        ...item(milestone),
        tdd: milestone.tdd,
        acs: progressOf(milestone.acs),
        ...holdUps(milestone),
      }),
    ),
  });
  const findings = treeFindings(project);
  const unswept = countUnswept(findings);
  const ideas = project.count('waiting idea');
  return {
    date: new Date().toISOString().slice(0, 10),
    in_flight_epics: withStatus('active', 'epic').map(epicStatus),
    planned_epics: withStatus('proposed', 'epic').map(epicStatus),
    left_unfinished: unlessEmpty(epicsLeftUnfinished(project).filter(isWanted).map(epicStatus)),
    open_decisions: withStatus('proposed', 'adr', 'decision').map((entity) => ({ ...item(entity), kind: entity.kind })),
    open_gaps: withStatus('open', 'gap').map((gap) => ({
      id: gap.id,
      title: gap.title,
      discovered_in: gap.discovered_in && canonicalId(gap.discovered_in),
      priority: gap.priority,
      ...holdUps(gap),
    })),
    stash: ideas > 0 ? { count: ideas } : undefined,
    warnings: findings
      .filter(({ severity, code }) => severity === 'warning' && code !== SWEEP_PENDING)
      .map(({ code, entity_id, path, message }) => ({
        code,
        entity_id: entity_id && canonicalId(entity_id),
        path,
        message,
      })),
    sweep_pending:
      unswept > 0
        ? {
            count: unswept,
            message: `Sweep pending: ${describeUnswept(unswept)} (run \`aiwf archive --dry-run\` to preview)`,
          }
        : undefined,
    health: { entities: project.count('entity'), ...countFindings(findings) },
  };
}

export async function status(
  { root, format }: Context,
  input: Narrowing & { worktrees?: boolean },
): Promise<Report<Status>> {
  const repository = await requireRepository(root);
  const hidesWorktrees = format === 'md' || (format === 'text' && !input.worktrees && !hasOtherWorktrees(repository));
  const listed = hidesWorktrees ? undefined : await listWorktrees(root);
  // Git is started first, so that it works while the files are read.
  const [recent_activity, survey, project] = await Promise.all([
    recentEvents(repository),
    listed && surveyWorktrees(repository, listed),
    readProject(root, repository),
  ]);
  if (input.area) requireArea(project, input.area);
  const [worktrees, elsewhere] = await Promise.all([
    survey ? worktreeRows(project, survey) : [],
    format === 'md' ? undefined : readElsewhere(project, undefined, survey && withCleanPlan(repository, survey)),
  ]);
  const claims = unlessEmpty(await describeClaims(project, [...(elsewhere?.claims.held.values() ?? [])]));
  return {
    result: {
      ...planStatus(project, input),
      recent_activity,
      worktrees,
      elsewhere: [...(elsewhere?.sightings.values() ?? [])],
      claims,
    },
    metadata: { root, entities: project.count('entity') },
  };
}
