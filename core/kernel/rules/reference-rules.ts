import { ENTITY_KEY, type Reference, referencesOf } from '../../model/entities/entity.ts';
import { canonicalId, splitCriterionId } from '../../model/entities/ids.ts';
import { withArticle } from '../../model/entities/kinds.ts';
import { errorRule, type Finding, findingOn, warningRule } from '../../model/findings/finding.ts';
import { nodesOnCycles } from '../../model/graph/graph-search.ts';
import type { Project } from '../../model/project/project.ts';

const RESOLVE = errorRule('refs-resolve', 'correct the id, or create what it names');
const CYCLE = errorRule('no-cycles', 'remove one reference of the cycle');
const MUTUAL = warningRule('adr-supersession-mutual', "add this ADR to the other one's supersedes");
const NO_DRAFTS = warningRule('epic-active-no-drafted-milestones', 'draft the next milestone, or close the epic');

function referenceProblem(
  project: Project,
  { field, target }: Reference,
): [subcode: string, problem: string] | undefined {
  const kinds = ENTITY_KEY[field].refersTo ?? 'any';
  const parts = kinds === 'any' ? splitCriterionId(target) : undefined;
  if (parts) {
    const milestone = project.find(parts.milestone);
    const stub = milestone ? undefined : project.findStub(parts.milestone);
    if (!milestone && !stub) return ['unresolved-milestone', 'whose milestone does not exist'];
    if (stub && project.leftOut.some(({ path, absent }) => absent && path === stub.path)) return undefined;
    return milestone?.acs?.some(({ id }) => id === parts.criterion)
      ? undefined
      : ['unresolved-ac', 'which is not a criterion of that milestone'];
  }
  const found = project.find(target) ?? project.findStub(target);
  if (!found) return ['unresolved', 'which does not exist'];
  if (kinds === 'any' || kinds.includes(found.kind)) return undefined;
  return ['wrong-kind', `which is ${withArticle(found.kind)}, not ${kinds.map(withArticle).join(' or ')}`];
}

function* unresolvedReferences(project: Project): Iterable<Finding> {
  for (const entity of project.entities) {
    if (entity.archived) continue;
    for (const reference of referencesOf(entity)) {
      const [subcode, problem] = referenceProblem(project, reference) ?? [];
      const { field, target } = reference;
      if (subcode)
        yield findingOn(entity, field, RESOLVE, `${field} names ${target}, ${problem}`, { subcode, value: target });
    }
  }
}

function cycles(project: Project, field: 'depends_on' | 'superseded_by', subcode: string): Finding[] {
  const sources = project.entities.filter((entity) => entity[field]);
  const looping = nodesOnCycles(new Map(sources.map((entity) => [entity.writtenId, [entity[field] ?? []].flat()])));
  return sources
    .filter((entity) => looping.has(entity.writtenId))
    .map((entity) => findingOn(entity, field, CYCLE, `${entity.id} reaches itself through ${field}`, { subcode }));
}

function* oneSidedRelations(project: Project): Iterable<Finding> {
  for (const entity of project.entities) {
    const successor = entity.superseded_by ? project.find(entity.superseded_by) : undefined;
    if (successor?.kind === 'adr' && !successor.supersedes?.map(canonicalId).includes(entity.id)) {
      yield findingOn(entity, 'superseded_by', MUTUAL, `${successor.id} does not list ${entity.id} in supersedes`);
    }
    if (
      entity.kind === 'epic' &&
      entity.status === 'active' &&
      !project.milestonesOf(entity).some(({ status }) => status === 'draft')
    ) {
      yield findingOn(entity, 'status', NO_DRAFTS, `${entity.id} is active, but none of its milestones is a draft`);
    }
  }
}

export const referenceFindings = (project: Project): Finding[] => [
  ...unresolvedReferences(project),
  ...cycles(project, 'depends_on', 'depends_on'),
  ...cycles(project, 'superseded_by', 'supersedes'),
  ...oneSidedRelations(project),
];
