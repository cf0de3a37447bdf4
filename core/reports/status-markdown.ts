import { symbolOf } from '../model/entities/glyphs.ts';
import { describeProgress } from '../model/entities/progress.ts';
import { markdownText, mermaidText } from '../platform/text/markup.ts';
import type { EpicStatus, MilestoneStatus, Status } from './status.ts';
import { healthLine, NOTHING, stashLine } from './status-words.ts';

const CHART_CLASSES = {
  epic_active: ['#d6eaff', '#1a73e8'],
  epic_proposed: ['#f4f4f4', '#888'],
  ms_done: ['#d8f5d8', '#2a8a2a'],
  ms_in_progress: ['#fff3c4', '#caa400'],
  ms_draft: ['#f4f4f4', '#888'],
  ms_cancelled: ['#fbeaea', '#c33'],
};

const singleQuoted = (text: string): string => text.replaceAll('"', "'");

/** This page defines no link references, so brackets need a backslash only where an address follows. */
const escaped = (text: string): string =>
  markdownText(singleQuoted(text)).replace(/\\(.)/g, (pair, sign) =>
    /[[\]]/.test(sign) && !text.includes('](') ? sign : pair,
  );

/** The Go tool's charts have a backslash before these two, and neither means anything between quotes. */
const inChart = (text: string): string =>
  singleQuoted(text).replace(/([|`])|[^|`]+/g, (part, kept) => (kept ? `\\${kept}` : mermaidText(part)));

const identifier = (text: string): string => text.replace(/\W/g, '_');

function bullet({ id, title, status, acs, tdd }: MilestoneStatus): string {
  const glyph = status === 'in_progress' || status === 'done' ? `${symbolOf(status)} ` : '';
  const facts = [
    `${escaped(title)} _(${escaped(status)})_`,
    acs && describeProgress(acs),
    tdd && `tdd: ${escaped(tdd)}`,
  ];
  return `- ${glyph}**${id}** — ${facts.filter(Boolean).join(' — ')}`;
}

function chart(epic: EpicStatus): string {
  const node = (id: string, label: string, title: string, name: string): string =>
    `  ${identifier(id)}["${inChart(label)}<br/>${inChart(title)}"]:::${identifier(name)}`;
  return [
    '```mermaid',
    'flowchart LR',
    node(epic.id, epic.id, epic.title, `epic_${epic.status}`),
    ...epic.milestones.flatMap(({ id, title, status, acs }) => [
      node(id, acs?.in_scope ? `${id} (${acs.met}/${acs.in_scope})` : id, title, `ms_${status}`),
      `  ${identifier(epic.id)} --> ${identifier(id)}`,
    ]),
    ...Object.entries(CHART_CLASSES).map(
      ([name, [fill, stroke]]) => `  classDef ${name} fill:${fill},stroke:${stroke},color:#000`,
    ),
    '```',
  ].join('\n');
}

function epicBlocks(epics: EpicStatus[], empty: string): string[] {
  if (epics.length === 0) return [`_${empty}_`];
  return epics.flatMap((epic) => [
    `### ${epic.id} — ${escaped(epic.title)} _(${epic.status})_`,
    ...(epic.milestones.length > 0 ? [epic.milestones.map(bullet).join('\n'), chart(epic)] : ['_(no milestones)_']),
  ]);
}

function table(header: string[], rows: (string | undefined)[][]): string {
  if (rows.length === 0) return `_${NOTHING.other}_`;
  const row = (cells: (string | undefined)[]): string => `| ${cells.map((cell) => escaped(cell ?? '')).join(' | ')} |`;
  return [row(header), `|${header.map((name) => '-'.repeat(name.length + 2)).join('|')}|`, ...rows.map(row)].join('\n');
}

export function statusMarkdown(status: Status): string {
  const blocks = [
    `# aiwf status — ${status.date}`,
    `_${healthLine(status.health)}_`,
    ...(status.sweep_pending ? [`> ${status.sweep_pending.message}`] : []),
    '## In flight',
    ...epicBlocks(status.in_flight_epics, NOTHING.inFlight),
    ...(status.left_unfinished ? ['## Left unfinished', ...epicBlocks(status.left_unfinished, NOTHING.other)] : []),
    '## Roadmap',
    ...epicBlocks(status.planned_epics, NOTHING.planned),
    '## Open decisions',
    table(
      ['ID', 'Kind', 'Title', 'Status'],
      status.open_decisions.map(({ id, kind, title, status }) => [id, kind, title, status]),
    ),
    '## Open gaps',
    table(
      ['ID', 'Title', 'Discovered in'],
      status.open_gaps.map(({ id, title, discovered_in }) => [id, title, discovered_in]),
    ),
    ...(status.stash ? ['## Stash', stashLine(status.stash)] : []),
    '## Warnings',
    table(
      ['Code', 'Entity', 'Path', 'Message'],
      status.warnings.map(({ code, entity_id, path, message }) => [code, entity_id, path, message]),
    ),
    '## Recent activity',
    table(
      ['Date', 'Actor', 'Verb', 'Detail'],
      status.recent_activity.map(({ date, actor, verb, detail }) => [date.slice(0, 10), actor, verb, detail]),
    ),
  ];
  return blocks.map((block) => `${block}\n\n`).join('');
}
