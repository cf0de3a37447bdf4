import { basename } from 'node:path';
import type { Entity } from '../../model/entities/entity.ts';
import { symbolOf } from '../../model/entities/glyphs.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { list, titleText } from './elements.ts';
import { type Content, type Html, html } from './html.ts';
import type { Site } from './site.ts';

export const STYLE_PATH = 'assets/style.css';

export const KIND_PAGES = {
  epic: { name: 'epics.html', heading: 'Epics', about: 'Goals, each reached through its milestones' },
  gap: { name: 'gaps.html', heading: 'Gaps', about: 'What is missing or broken' },
  decision: { name: 'decisions.html', heading: 'Decisions', about: 'Questions, and how they were settled' },
  adr: { name: 'adrs.html', heading: 'ADRs', about: 'Lasting choices of architecture' },
  contract: { name: 'contracts.html', heading: 'Contracts', about: 'Interfaces that others rely on' },
};

export type ListedKind = keyof typeof KIND_PAGES;
export const LISTED_KINDS = Object.keys(KIND_PAGES) as ListedKind[];

const MENU = [
  { name: 'index.html', heading: 'Overview' },
  { name: 'status.html', heading: 'Status' },
  ...Object.values(KIND_PAGES),
];

/** Every page repeats the sidebar, so past this many epics it would make the site grow with the square of the plan. */
const SIDEBAR_EPICS = 20;

export interface Page {
  /** Of its file. */
  name: string;
  title: string;
  content: Html;
  /** The one that the sidebar opens. */
  epic?: Entity;
}

const menuLink = (href: string, text: Content, page?: Page): Html =>
  html`<a href="${href}"${href === page?.name && html` aria-current="page"`}>${text}</a>`;

/** Open if it is drawn for a page. */
function branch(site: Site, epic: Entity, page?: Page): Html {
  const link = (entity: Entity, text: Content): Html => menuLink(site.pageOf(entity), text, page);
  const milestones = site.project
    .milestonesOf(epic)
    .map((milestone) =>
      link(milestone, html`<span>${symbolOf(milestone.status)}</span> ${titleText(milestone.title)}`),
    );
  return html`<details${page && html` open`}><summary><span class="id">${epic.id}</span> ${titleText(epic.title)}</summary>
${list('branch', [link(epic, html`<span>≡</span> The epic`), ...milestones])}</details>\n`;
}

/** Gives the function that makes a whole document of a page. */
export function layoutFor(site: Site): (page: Page) => string {
  const name = basename(site.project.root);
  const live = site.project
    .ofKind('epic')
    .filter((epic) => !isTerminal(epic))
    .sort((a, b) => Number(b.status === 'active') - Number(a.status === 'active'));
  const branches = new Map(live.slice(0, SIDEBAR_EPICS).map((epic) => [epic, branch(site, epic)]));

  return (page) => {
    const shown = new Map(branches);
    if (page.epic) shown.set(page.epic, branch(site, page.epic, page));
    return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="script-src 'none'">
<title>${page.title} · ${name}</title>
<link rel="stylesheet" href="${STYLE_PATH}">
</head>
<body>
<div class="sidebar">
<nav class="menu" aria-label="Pages"><b>${name}</b>${MENU.map((item) => menuLink(item.name, item.heading, page))}</nav>
${shown.size > 0 && html`<nav class="tree" aria-label="Epics">\n${[...shown.values()]}</nav>`}
</div>
<main>
${page.content}
</main>
</body>
</html>
`.markup;
  };
}
