import type { Entity } from '../../model/entities/entity.ts';
import { canonicalId } from '../../model/entities/ids.ts';
import type { Commit } from '../../model/history/commit.ts';
import { eventOf } from '../../model/history/events.ts';
import { readBody } from '../../model/project/read-body.ts';
import { eventList, scopeList } from './activity.ts';
import { criterionCard } from './criterion.ts';
import { badge, findingList, idLink, milestoneList, progressBar, section, tag, titleText } from './elements.ts';
import { type Content, html } from './html.ts';
import { KIND_PAGES, type Page } from './layout.ts';
import type { BodyReader, Passage } from './markdown.ts';
import { relatedSection } from './related.ts';
import type { Site } from './site.ts';

const EVENTS_SHOWN = 10;
const MILESTONE_EVENTS_SHOWN = 50;

const plainly = ({ heading, content }: Passage): Content => [heading?.html, content];

function epicBody(site: Site, epic: Entity, passages: Passage[]): Content {
  const afterGoal = passages.filter(({ heading }) => heading?.depth === 2)[1];
  const cut = afterGoal ? passages.indexOf(afterGoal) : passages.length;
  const texts = passages.map(plainly);
  return [texts.slice(0, cut), section('Progress', milestoneList(site, epic)), texts.slice(cut)];
}

/** A criterion is drawn where its heading is, or else at the end. */
function milestoneBody(milestone: Entity, commits: readonly Commit[], passages: Passage[]): Content {
  const undrawn = new Set(milestone.acs);
  const drawn = passages.map((passage) => {
    const id = passage.heading?.depth === 3 && /^AC-\d+/.exec(passage.heading.text)?.[0];
    const criterion = milestone.acs?.find((candidate) => candidate.id === id);
    return criterion && undrawn.delete(criterion)
      ? criterionCard(commits, criterion, passage.content)
      : plainly(passage);
  });
  const rest = [...undrawn].map((criterion) => criterionCard(commits, criterion));
  return [drawn, section('Criteria', rest.length > 0 && rest)];
}

function bodyOf(site: Site, entity: Entity, commits: readonly Commit[], read: BodyReader): Content {
  const passages = read(entity, readBody(site.project, entity));
  const first = passages.find(({ heading }) => heading);
  const repeatsTitle =
    first?.heading?.depth === 1 && canonicalId(first.heading.text.split(/[\s:]/)[0] ?? '') === entity.id;
  if (repeatsTitle) first.heading = undefined;
  if (entity.kind === 'epic') return epicBody(site, entity, passages);
  return entity.kind === 'milestone' ? milestoneBody(entity, commits, passages) : passages.map(plainly);
}

export function entityPage(site: Site, entity: Entity, read: BodyReader): Page {
  const { id, kind, title, status, priority, tdd, archived, path } = entity;
  const parent = site.project.find(entity.parent ?? '');
  const { name, heading } = KIND_PAGES[kind === 'milestone' ? 'epic' : kind];
  const criteria = kind === 'epic' ? site.project.milestonesOf(entity).flatMap(({ acs = [] }) => acs) : entity.acs;
  const commits = site.commitsOn(entity);
  const latest = commits.slice(kind === 'milestone' ? -MILESTONE_EVENTS_SHOWN : -EVENTS_SHOWN);
  const content = html`<header>
<p class="trail"><a href="${name}">${heading}</a> / ${parent && html`${idLink(site, parent.id)} / `}<span class="id">${id}</span></p>
<h1>${titleText(title)}</h1>
<p class="facts">${badge(status)}${tag(priority)}${tag(tdd && `tdd: ${tdd}`)}${archived && tag('archived')} ${progressBar(criteria)}</p>
</header>
${findingList(site, site.findingsOn(entity))}
<article>${bodyOf(site, entity, commits, read)}</article>
${relatedSection(site, entity)}
${section('Scopes', scopeList(site, entity, commits))}
${section('History', eventList(latest.reverse().map(eventOf)))}
<footer>${path}</footer>`;
  return { name: site.pageOf(entity), title: `${id} ${title}`, content, epic: kind === 'epic' ? entity : parent };
}
