import { treeFindings } from '../../core/kernel/rules/tree-rules.ts';
import type { Entity } from '../../core/model/entities/entity.ts';
import { countFindings, type Finding } from '../../core/model/findings/finding.ts';
import { epicsLeftUnfinished } from '../../core/model/graph/stranded.ts';
import type { HistoryEvent } from '../../core/model/history/events.ts';
import { findTarget } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import { firstLine, waitingIdeas } from '../../core/model/records/find-idea.ts';
import { age } from '../../core/platform/text/age.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { inDisplayOrder } from '../../core/team/worktrees/row.ts';
import { findingLines, severityMark } from '../previews/findings.ts';
import type { Place, Row } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { dim, span } from '../text/line.ts';
import { priorityTag } from '../text/tags.ts';
import {
  commitRow,
  counted,
  entityRow,
  goThere,
  NEW_ENTITY,
  OPEN_CRITERIA,
  read,
  remark,
  section,
  targetRow,
} from './rows.ts';
import { atWork, onlyElsewhere } from './team-rows.ts';
import { worktreeRow } from './worktrees.ts';

/** Its row on this screen while it is open, and afterwards its row in the whole plan. */
export function placeOfEntity(project: Project, entity: Entity): Place {
  const { kind, status } = project.find(entity.parent ?? '') ?? entity;
  const isListed = kind !== 'contract' && ['active', 'proposed', 'open'].includes(status);
  return isListed ? { screen: 'status', selected: entity.id } : { screen: 'plan', selected: entity.id };
}

function findingRow(snapshot: Snapshot, finding: Finding): Row {
  const { code, path, line, entity_id = '', message } = finding;
  const target = findTarget(snapshot.project, entity_id);
  const about: Partial<Row> = target
    ? targetRow(snapshot, target)
    : {
        subject: path ? { kind: 'file', value: { path, line }, id: path } : undefined,
        preview: (width) => findingLines(finding, width),
      };
  const name = target?.id ?? path ?? '';
  return {
    ...about,
    key: `${code} ${path} ${message}`,
    lead: [severityMark(finding)],
    title: [span(message.startsWith(name) ? message : `${name}  ${message}`)],
    tags: undefined,
    keywords: code,
  };
}

const eventRow = (project: Project, { commit, date, actor, detail }: HistoryEvent): Row => ({
  ...commitRow(project, commit, detail),
  tags: () => [dim(age(date))],
  keywords: actor,
});

function stashRows({ project }: Snapshot): Row[] {
  const ideas = waitingIdeas(project);
  if (ideas.length === 0) return [];
  const preview = () =>
    ideas.slice(0, 200).map(({ priority, text }) => [priorityTag(priority, 8), span(firstLine(text))]);
  return [
    { key: 'stash', title: [span(`${plural(ideas.length, 'idea')} waiting`)], place: { screen: 'stash' }, preview },
  ];
}

async function rows(snapshot: Snapshot): Promise<Row[]> {
  const { project } = snapshot;
  const recent = await snapshot.recent();
  const findings = treeFindings(project);
  const stash = stashRows(snapshot);
  if (project.count('entity') + findings.length + stash.length === 0) return [];

  const withMilestones = (entity: Entity): Row => {
    const milestones = project.milestonesOf(entity).map((milestone) => entityRow(snapshot, milestone));
    return { ...entityRow(snapshot, entity), children: milestones.length > 0 ? milestones : undefined };
  };
  const elsewhere = inDisplayOrder(snapshot.worktrees).map(
    (worktree): Row => ({
      ...worktreeRow(snapshot, worktree),
      place: { screen: 'worktrees', selected: worktree.path },
    }),
  );
  const { errors, warnings } = countFindings(findings);
  const problems = findings.map((finding) => findingRow(snapshot, finding));
  const events = recent.map((event) => eventRow(project, event));
  const health = [
    plural(project.count('entity'), 'entity', 'entities'),
    plural(errors, 'error'),
    plural(warnings, 'warning'),
  ];
  return [
    ...counted('At work', atWork(snapshot)),
    ...section(
      'In flight',
      project.withStatus('active', 'epic').map(withMilestones),
      'No epic is active: p starts one',
    ),
    ...section('Worktrees', elsewhere.length > 1 ? elsewhere : []),
    ...section(
      'Roadmap',
      project.withStatus('proposed', 'epic').map(withMilestones),
      'Nothing is planned: n adds an epic',
    ),
    ...counted('Left in finished epics', epicsLeftUnfinished(project).map(withMilestones)),
    ...counted('Open decisions', project.withStatus('proposed', 'adr', 'decision').map(withMilestones)),
    ...counted('Open gaps', project.withStatus('open', 'gap').map(withMilestones)),
    ...counted('Only on other branches', onlyElsewhere(snapshot), { folded: true }),
    ...section('Stash', stash),
    ...counted(errors > 0 ? 'Errors and warnings' : 'Warnings', problems),
    ...section('Recent activity', events),
    ...section('Health', [remark(health.join(' · '))]),
  ];
}

export const screen: Screen = {
  title: 'Status',
  rows,
  placeOf: ({ project }, { entity }) => placeOfEntity(project, entity),
  empty: [
    'The plan is empty.',
    'Epics, their milestones, open decisions and gaps belong here.',
    'n adds the first; 3 opens the stash, for a rough idea.',
  ],
  keys: [...OPEN_CRITERIA, ...goThere('Go to a worktree or the stash'), ...read(), NEW_ENTITY],
};
