import type { Kind } from '../../model/entities/kinds.ts';
import { shortHash } from '../../model/history/commit.ts';
import { markdownText } from '../../platform/text/markup.ts';
import type { WorkItem } from '../queue/items.ts';
import { wasGivenUp } from '../queue/roll-up.ts';
import type { Member, ShipmentProgress } from './progress.ts';

const SECTIONS: [heading: string, kinds: Kind[]][] = [
  ['Delivered', ['epic', 'milestone']],
  ['Fixed', ['gap']],
];

const bullet = ({ id, title }: WorkItem): string => `- ${markdownText(title)} (${id})`;

function bullets(member: Member): string[] {
  const { milestones = [] } = member;
  const delivered = milestones.filter((each) => each.status !== 'draft' && !wasGivenUp(each)).map(bullet);
  // A draft stays in the backlog and keeps its epic open.
  if (wasGivenUp(member) || milestones.some(({ status }) => status === 'draft')) return delivered;
  return [bullet(member), ...delivered.map((line) => `  ${line}`)];
}

/** In markdown: what a shipment delivered, or would if it shipped now. `preface` is the body of its file. */
export function releaseNotes({ title, commit, members }: ShipmentProgress, preface: string): string {
  const sections = SECTIONS.flatMap(([heading, kinds]) => {
    const lines = members.filter(({ kind }) => kinds.includes(kind)).flatMap(bullets);
    return lines.length > 0 ? [`## ${heading}`, lines.join('\n')] : [];
  });
  const released = commit && `Released at commit ${markdownText(shortHash(commit))}.`;
  const opening = [`# ${markdownText(title)}`, preface.replaceAll('\r\n', '\n').trim(), released];
  return `${[...opening, ...sections].filter(Boolean).join('\n\n')}\n`;
}
