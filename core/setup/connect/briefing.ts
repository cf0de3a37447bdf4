import { printable } from '../../platform/text/printable.ts';
import type { Item } from '../../team/worktrees/row.ts';

/** Hosts cut what a hook prints at 4,000 characters, and some want it wrapped in JSON. */
const ROOM = 3850;
const MOST_READY = 5;

export interface Held extends Item {
  actor: string;
  /** For one that is held here. */
  open_criteria?: Item[];
  /** For one that is held in another worktree. */
  worktree?: string;
  /** How many open criteria are left out. */
  more?: number;
}

export interface Briefing {
  actor: string;
  /** For an agent. */
  principal?: string;
  held: Held[];
  ready: Item[];
  scopes: Item[];
  /** How many of each are left out. */
  more: { held: number; ready: number; scopes: number };
}

const COMMANDS = [
  'aiwf claim --next --worktree   take the first ready item, in a worktree of its own; or aiwf claim <id>',
  'aiwf show <id>                 read it whole',
  'aiwf promote <id>/AC-1 met     record a criterion; then promote <id> done, or a gap: addressed --by-commit <hash>',
  'aiwf land <id>                 merge the finished work into the trunk',
  'aiwf release <id>              give it up, and keep the work',
  "aiwf stash add 'An idea'       note something outside your task",
];

const line = ({ id, title, status }: Item): string => `- ${id} ${title} (${status})`;
const rest = (count: number | undefined, command: string): string[] =>
  count ? [`- and ${count} more: ${command}`] : [];

function heldLines({ actor, held, more }: Briefing): string[] {
  const lines = held.flatMap((item) => {
    if (item.worktree) return `- ${item.id} ${item.title}: in ${item.worktree}, perhaps by another of your name`;
    const criteria = (item.open_criteria ?? []).map(({ id, title }) => `- open: ${item.id}/${id} ${title}`);
    const holder = item.actor === actor ? '' : `: held in this worktree by ${item.actor}`;
    return [
      line(item) + holder,
      ...[...criteria, ...rest(item.more, `aiwf show ${item.id}`)].map((each) => `  ${each}`),
    ];
  });
  return [...lines, ...rest(more.held, 'aiwf claims')];
}

function scopeLines({ actor, principal, scopes, more }: Briefing): string[] {
  if (!principal) return [];
  const listed = [...scopes.map(line), ...(more.scopes ? [`- and ${more.scopes} more`] : [])];
  if (listed.length > 0) return ['', 'You may change the plan within:', ...listed];
  return [
    '',
    `You have no scope, so you may only read and stash. Ask your human for: aiwf authorize <id> --to ${actor}`,
  ];
}

const section = (heading: string, lines: string[], otherwise: string): string[] =>
  lines.length > 0 ? ['', heading, ...lines] : ['', otherwise];

export function briefingText(briefing: Briefing): string {
  const { actor, principal, ready, more } = briefing;
  const lines = [
    `This project's plan is kept with aiwf, and others work on it too. You are ${actor}.`,
    ...section('Held:', heldLines(briefing), 'You hold nothing. Claim an item before you work on it.'),
    ...section('Ready:', [...ready.map(line), ...rest(more.ready, 'aiwf queue')], 'Nothing is ready.'),
    ...scopeLines(briefing),
    '',
    ...COMMANDS,
    ...(principal ? [`In a shell, add to each change: --actor ${actor} --principal ${principal}`] : []),
  ];
  return `${lines.map(printable).join('\n')}\n`;
}

/** With each list cut to the greatest length at which the text fits. */
export function shortened(whole: Omit<Briefing, 'more'>, most = 20): Briefing {
  const over = ({ length }: readonly unknown[], kept = most): number => Math.max(0, length - kept);
  const mostOthers = Math.min(most, MOST_READY);
  const briefing: Briefing = {
    ...whole,
    held: whole.held.slice(0, mostOthers).map(({ open_criteria: open, ...item }) => ({
      ...item,
      open_criteria: open?.slice(0, most),
      more: (open && over(open)) || undefined,
    })),
    ready: whole.ready.slice(0, mostOthers),
    scopes: whole.scopes.slice(0, mostOthers),
    more: {
      held: over(whole.held, mostOthers),
      ready: over(whole.ready, mostOthers),
      scopes: over(whole.scopes, mostOthers),
    },
  };
  return most === 0 || JSON.stringify(briefingText(briefing)).length <= ROOM ? briefing : shortened(whole, most - 1);
}
