import type { Criterion, Entity } from '../../model/entities/entity.ts';
import { glyphOf } from '../../model/entities/glyphs.ts';
import { progressOf } from '../../model/entities/progress.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { findTarget } from '../../model/project/lookup.ts';
import { type Content, escaped, type Html, html } from './html.ts';
import type { Site } from './site.ts';

/** Titles are plain text, except that backticks mark code. */
export const titleText = (title: string): Html => ({ markup: escaped(title).replace(/`([^`]+)`/g, '<code>$1</code>') });

export const tag = (text: string | undefined): Content => text && html` <span class="tag">${text}</span>`;

export function badge(status: string): Html {
  const glyph = glyphOf(status);
  const symbol = glyph && html`<span aria-hidden="true">${glyph.symbol} </span>`;
  return html`<span class="tag ${glyph?.colour}">${symbol}${status.replace('_', ' ') || 'no status'}</span>`;
}

export const anchorOf = ({ id }: Criterion): string => id.toLowerCase();

/** A link to the entity or criterion that an id names, or else just the text. */
export function idLink(site: Site, id: string, text: Content = id): Content {
  const target = findTarget(site.project, id);
  if (!target) return text;
  const { entity, criterion } = target;
  const anchor = criterion && `#${anchorOf(criterion)}`;
  return html`<a class="id" href="${site.pageOf(entity)}${anchor}" title="${(criterion ?? entity).title}">${text}</a>`;
}

export function progressBar(criteria: readonly Criterion[] | undefined): Content {
  const { met = 0, in_scope = 0 } = progressOf(criteria) ?? {};
  if (in_scope === 0) return undefined;
  return html`<span class="progress"><progress max="${in_scope}" value="${met}"></progress> ${met}/${in_scope} met</span>`;
}

export const section = (heading: Content, content: Content): Content =>
  content && html`<section><h2>${heading}</h2>\n${content}</section>\n`;

/** Nothing if there are no items. */
export const list = (name: string, items: readonly Content[]): Content =>
  items.length > 0 && html`<ul class="${name}">\n${items.map((item) => html`<li>${item}</li>\n`)}</ul>\n`;

export const nothing = (text: string): Html => html`<p class="quiet">${text}</p>`;

export function entityRow(site: Site, entity: Entity, notes?: Content): Html {
  const { id, title, status, priority, archived } = entity;
  return html`<span class="id">${id}</span>
<div><a href="${site.pageOf(entity)}">${titleText(title.trim() || 'Untitled')}</a>${notes && html`<div class="notes">${notes}</div>`}</div>
<span>${tag(priority)}${archived && tag('archived')} ${badge(status)}</span>`;
}

export const entityList = (site: Site, entities: readonly Entity[], notesOn?: (entity: Entity) => Content): Content =>
  list(
    'rows',
    entities.map((entity) => entityRow(site, entity, notesOn?.(entity))),
  );

export function milestoneList(site: Site, epic: Entity): Content {
  return entityList(site, site.project.milestonesOf(epic), ({ acs, depends_on }) => {
    const after = depends_on?.map((id, index) => [index > 0 ? ', ' : ' ', idLink(site, id)]);
    return (acs || after) && [progressBar(acs), after && html` <span>after${after}</span>`];
  });
}

export const findingList = (site: Site, findings: readonly Finding[]): Content =>
  list(
    'findings',
    findings.map(
      ({ severity, code, entity_id, path, message }) =>
        html`<span class="tag ${severity === 'error' ? 'red' : 'yellow'}" title="${severity}">${code}</span>
${entity_id ? idLink(site, entity_id) : path} ${titleText(message)}`,
    ),
  );
