import { type Scope, scopesIn } from '../kernel/provenance/scopes.ts';
import { scopesUsed } from '../kernel/provenance/scopes-used.ts';
import { treeFindings } from '../kernel/rules/tree-rules.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import { type Criterion, referencesOf } from '../model/entities/entity.ts';
import { canonicalId, entityPart } from '../model/entities/ids.ts';
import type { Kind } from '../model/entities/kinds.ts';
import type { Finding } from '../model/findings/finding.ts';
import { eventsOn, type HistoryEvent } from '../model/history/events.ts';
import { type History, openHistoryWith } from '../model/history/history.ts';
import { entityTopic } from '../model/history/topics.ts';
import { loadProject } from '../model/project/load.ts';
import { requireTarget, type Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { readBody } from '../model/project/read-body.ts';
import { type Usage, usageOf } from '../model/records/usage.ts';
import { areaOf } from '../model/schema/areas.ts';
import { sourceOf } from '../model/schema/values.ts';
import { unlessEmpty } from '../platform/collections/unless-empty.ts';
import { criterionTexts, sectionKey, sectionsOf } from '../platform/documents/sections.ts';
import { AiwfError } from '../platform/errors/aiwf-error.ts';
import { type ClaimRow, describeClaims } from '../team/claims/list.ts';
import { planWith } from '../team/elsewhere/everywhere.ts';
import type { Sighting } from '../team/elsewhere/sightings.ts';
import { type Standing, standingOf } from './standing.ts';

const EVENTS_SHOWN = 10;

export interface ShownCriterion extends Criterion {
  description?: string;
}

export interface ShownScope extends Pick<Scope, 'entity' | 'agent' | 'state'> {
  auth_sha: string;
  principal: string;
  opened: string;
  ended_at?: string;
  event_count: number;
}

export interface Shown extends Standing {
  id: string;
  kind: Kind | 'ac';
  title: string;
  status: string;
  path: string;
  archived?: true;
  parent?: string;
  tdd?: string;
  priority?: string;
  /** Its id in the backlog that it was migrated from. */
  source_id?: string;
  /** By section. */
  body?: Record<string, string>;
  acs?: ShownCriterion[];
  /** For a criterion, these two stand in place of the five above. */
  ac?: ShownCriterion;
  parent_id?: string;
  history?: HistoryEvent[];
  findings?: Finding[];
  referenced_by: string[];
  scopes?: ShownScope[];
  /** Set where this checkout lacks it, and all else is as that branch has it. */
  branch?: string;
  elsewhere?: Sighting[];
  claim?: ClaimRow;
  /** What agents have used on it. */
  usage?: Usage;
}

export function findingsOn(project: Project, { id, entity, criterion }: Target): Finding[] {
  return treeFindings(project).filter(({ entity_id, path }) =>
    entity_id ? canonicalId(entity_id) === id : !criterion && path === entity.path,
  );
}

function referrersOf(project: Project, id: string): string[] {
  const names = (target: string): boolean => target === id || entityPart(target) === id;
  const referrers = project
    .naming(entityPart(id))
    .filter((entity) => referencesOf(entity).some(({ target }) => names(canonicalId(target))));
  return [...new Set(referrers.map((entity) => entity.id))].sort();
}

/** The scopes that were opened on an entity, and those that its events were made under. */
function scopesOn(project: Project, history: History, id: string, events: readonly HistoryEvent[]): ShownScope[] {
  const scopes = scopesIn(history);
  const used = new Set(scopesUsed(project, scopes, id, events).values());
  return scopes
    .filter((scope) => scope.entity === id || used.has(scope))
    .map(({ hash, entity, agent, opener, state, openedAt, endedBy, eventCount }) => ({
      auth_sha: hash,
      entity,
      agent,
      principal: opener,
      state,
      opened: openedAt,
      ended_at: endedBy?.date,
      event_count: eventCount,
    }));
}

function contentOf(
  project: Project,
  { entity, criterion }: Target,
): Pick<Shown, 'kind' | 'title' | 'status'> & Partial<Shown> {
  const body = readBody(project, entity);
  const texts = criterionTexts(body);
  const described = (shown: Criterion): ShownCriterion => ({ ...shown, description: texts.get(shown.id) || undefined });
  if (criterion)
    return {
      kind: 'ac',
      title: criterion.title,
      status: criterion.status,
      ac: described(criterion),
      parent_id: entity.id,
    };
  const { kind, title, status, parent, tdd, priority, acs } = entity;
  const sections = unlessEmpty(sectionsOf(body).map(({ heading, text }) => [sectionKey(heading), text]));
  return {
    kind,
    title,
    status,
    parent: parent && canonicalId(parent),
    tdd,
    priority,
    source_id: sourceOf(project, entity.id).id?.toString(),
    body: sections && Object.fromEntries(sections),
    acs: acs?.map(described),
  };
}

interface ShowInput {
  id: string;
  history?: number;
  external?: boolean;
  area?: string;
}

export async function show({ root }: Context, input: ShowInput): Promise<Report<Shown>> {
  const { plan: project, elsewhere, place } = await planWith(await loadProject(root), input.id);
  const target = requireTarget(project, input.id);
  const { id, entity } = target;
  const area = areaOf(project, entity);
  if (input.area && input.area !== area) {
    const where = area ? `in the area ${area}` : 'in no area';
    throw new AiwfError('USER.PLAN.REFUSED', `${id} is ${where}, not in ${input.area}`, { exit: 1 });
  }
  const history =
    project.repository && (await openHistoryWith(project.repository, ['scope', entityTopic(id)], place?.commit));
  const events = history ? eventsOn(history, [id]) : [];
  const [sighting, claim] = [elsewhere.sightings.get(entity.id), elsewhere.claims.held.get(entity.id)];
  const { history: count = EVENTS_SHOWN } = input;
  return {
    result: {
      id,
      ...contentOf(project, target),
      ...standingOf(project, target, input),
      path: entity.path,
      archived: entity.archived || undefined,
      history: unlessEmpty(count < 0 ? events : events.slice(Math.max(0, events.length - count))),
      findings: unlessEmpty(findingsOn(project, target)),
      referenced_by: referrersOf(project, id),
      scopes: history && unlessEmpty(scopesOn(project, history, id, events)),
      usage: target.criterion ? undefined : await usageOf(project, entity),
      branch: place?.branch,
      elsewhere: sighting && [sighting],
      claim: claim && (await describeClaims(project, [claim]))[0],
    },
    metadata: { root, id: input.id },
  };
}
