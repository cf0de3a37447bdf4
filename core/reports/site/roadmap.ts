import type { Entity } from '../../model/entities/entity.ts';
import { canonicalId } from '../../model/entities/ids.ts';
import { orphansOf } from '../../model/project/orphans.ts';
import type { Project } from '../../model/project/project.ts';
import { readBody } from '../../model/project/read-body.ts';
import { sectionsOf } from '../../platform/documents/sections.ts';
import { markdownText } from '../../platform/text/markup.ts';
import { printableLines } from '../../platform/text/printable.ts';
import { alignedTable, usesPrettier } from './prettier.ts';

const HAND_WRITTEN = /^## (?:Candidates|Backlog)[ \t]*$[\s\S]*?(?=^## |(?![\s\S]))/m;
const LINK_BY_ID = /\[([A-Z]+-\d+)\]\([^)]*\)/g;

const row = (cells: readonly string[]): string => `| ${cells.map(markdownText).join(' | ')} |`;

type Table = (header: readonly string[], rows: readonly string[][]) => string;

const plainTable: Table = (header, rows) =>
  [row(header), `|${'---|'.repeat(header.length)}`, ...rows.map(row)].join('\n');
const prettyTable: Table = (header, rows) => alignedTable([header, ...rows.map((cells) => cells.map(markdownText))]);

/** Its links count from the epic's folder, so those that name an entity are aimed again from the root. */
function goalOf(project: Project, epic: Entity): string | undefined {
  const goal = sectionsOf(readBody(project, epic)).find(({ heading }) => heading === 'Goal')?.text;
  return goal?.replace(LINK_BY_ID, (link, id) => {
    const entity = project.find(id);
    return entity ? `[${entity.id}](${entity.path})` : link;
  });
}

function epicBlocks(project: Project, epic: Entity, table: Table): string[] {
  const goal = goalOf(project, epic);
  const rows = project.milestonesOf(epic).map(({ id, title, status }) => [id, title, status]);
  return [
    `## ${markdownText(`${epic.id} — ${epic.title} (${epic.status})`)}`,
    ...(goal ? ['### Goal', printableLines(goal)] : []),
    rows.length > 0 ? table(['Milestone', 'Title', 'Status'], rows) : '_No milestones yet._',
  ];
}

function unparentedBlocks(project: Project, table: Table): string[] {
  const rows = orphansOf(project).map(({ id, title, parent = '', status }) => [id, title, canonicalId(parent), status]);
  return rows.length > 0 ? ['## Unparented milestones', table(['Milestone', 'Title', 'Parent', 'Status'], rows)] : [];
}

function handWrittenPart(old: string): string {
  const text = printableLines(old.replace(/\r\n?/g, '\n'));
  const match = HAND_WRITTEN.exec(text);
  if (!match) return '';
  const isLast = match.index + match[0].length === text.length;
  return isLast ? match[0].replace(/[^\n]$/, '$&\n') : match[0].replace(/\n\n$/, '\n');
}

/** `old` is the roadmap as it stands, from which the hand-written part is kept. */
export function roadmapOf(project: Project, old: string): string {
  const epics = project.ofKind('epic');
  const kept = handWrittenPart(old);
  if (epics.length === 0) return `# Roadmap\n\n_No epics yet._\n${kept && `\n${kept}`}`;
  // The plain form is the Go tool's, to the byte, so that the two do not rewrite each other's file.
  const isPretty = usesPrettier(project.repository?.top ?? project.root);
  const table = isPretty ? prettyTable : plainTable;
  const blocks = [
    '# Roadmap',
    ...epics.flatMap((epic) => epicBlocks(project, epic, table)),
    ...unparentedBlocks(project, table),
  ];
  const text = blocks.map((block) => `${block}\n\n`).join('') + kept;
  return isPretty ? `${text.trimEnd()}\n` : text;
}
