import { treeFindings } from '../../kernel/rules/tree-rules.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import type { HistoryEvent } from '../../model/history/events.ts';
import { orphansOf } from '../../model/project/orphans.ts';
import { plural } from '../../platform/text/words.ts';
import { type PlanStatus, planStatus } from '../status.ts';
import { eventList } from './activity.ts';
import { entityList, findingList, list, milestoneList, nothing, progressBar, section, titleText } from './elements.ts';
import { type Content, html } from './html.ts';
import { KIND_PAGES, LISTED_KINDS, type ListedKind, type Page } from './layout.ts';
import type { Site } from './site.ts';

function epicNotes({ project }: Site, epic: Entity): Content {
  const milestones = project.milestonesOf(epic);
  const done = milestones.filter(({ status }) => status === 'done').length;
  if (milestones.length === 0) return 'No milestones yet';
  const bar = progressBar(milestones.flatMap(({ acs = [] }) => acs));
  return html`<span>${done} of ${plural(milestones.length, 'milestone')} done</span> ${bar}`;
}

const healthOf = ({ health: { entities, errors, warnings }, stash }: PlanStatus): string =>
  [
    plural(entities, 'entity', 'entities'),
    ...(stash ? [`${plural(stash.count, 'idea')} waiting`] : []),
    plural(errors, 'error'),
    plural(warnings, 'warning'),
  ].join(' · ');

const page = (name: string, title: string, lead: Content, ...content: Content[]): Page => ({
  name,
  title,
  content: html`<header><h1>${title}</h1><p class="quiet">${lead}</p></header>\n${content}`,
});

function indexPage(site: Site, status: PlanStatus): Page {
  const tiles = LISTED_KINDS.map((kind) => {
    const all = site.project.ofKind(kind);
    const current = all.filter(({ archived }) => !archived).length;
    const { name, heading } = KIND_PAGES[kind];
    return html`<a href="${name}"><b>${current}</b> ${heading} <small>${all.length - current} archived</small></a>`;
  });
  const epics = site.project.ofKind('epic').filter(({ archived }) => !archived);
  return page(
    'index.html',
    'Overview',
    html`<a href="status.html">${healthOf(status)}</a>`,
    list('tiles', tiles),
    section('Epics', entityList(site, epics, (epic) => epicNotes(site, epic)) || nothing('No epics yet.')),
    section('Milestones without an epic', entityList(site, orphansOf(site.project))),
  );
}

function statusPage(site: Site, status: PlanStatus, recent: readonly HistoryEvent[]): Page {
  const entities = (items: readonly { id: string }[]): Entity[] =>
    items.flatMap(({ id }) => site.project.find(id) ?? []);
  const inFlight = entities(status.in_flight_epics).map(
    (
      epic,
    ) => html`<h3><a href="${site.pageOf(epic)}"><span class="id">${epic.id}</span> ${titleText(epic.title)}</a></h3>
${milestoneList(site, epic) || nothing('No milestones yet.')}`,
  );
  const parts: [string, Content][] = [
    ['In flight', inFlight.length > 0 && inFlight],
    ['Planned', entityList(site, entities(status.planned_epics), (epic) => epicNotes(site, epic))],
    ['Recent activity', eventList(recent)],
    ['Open decisions', entityList(site, entities(status.open_decisions))],
    ['Open gaps', entityList(site, entities(status.open_gaps))],
    ['Errors and warnings', findingList(site, treeFindings(site.project))],
  ];
  const sections = parts.map(([heading, content]) => section(heading, content || nothing('Nothing at present.')));
  return page('status.html', 'Status', healthOf(status), sections);
}

function kindPage(site: Site, kind: ListedKind): Page {
  const all = site.project.ofKind(kind).sort((a, b) => Number(isTerminal(a)) - Number(isTerminal(b)));
  const [current, archived] = [all.filter((entity) => !entity.archived), all.filter((entity) => entity.archived)];
  const rows = (entities: Entity[]): Content =>
    entityList(site, entities, (entity) => kind === 'epic' && epicNotes(site, entity));
  const { name, heading, about } = KIND_PAGES[kind];
  const folded = html`<details><summary>${archived.length} archived</summary>${rows(archived)}</details>`;
  return page(name, heading, about, rows(current) || nothing('None at present.'), archived.length > 0 && folded);
}

export function overviewPages(site: Site, recent: readonly HistoryEvent[]): Page[] {
  const status = planStatus(site.project);
  return [
    indexPage(site, status),
    statusPage(site, status, recent),
    ...LISTED_KINDS.map((kind) => kindPage(site, kind)),
  ];
}
