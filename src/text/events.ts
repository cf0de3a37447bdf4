import type { Acknowledged } from '../../core/automation/events/consumers.ts';
import type { Events } from '../../core/automation/events/list.ts';
import { shortHash } from '../../core/model/history/commit.ts';
import { lines } from './style.ts';
import { table } from './table.ts';
import type { Renderer } from './view.ts';

export const eventsText: Renderer<Events> = ({ result: { events, more } }, view) => {
  const rows = events.map(({ commit, time, actor, action, id = '', from, to, title = '' }) => [
    view.style.dim(shortHash(commit)),
    time.slice(0, 10),
    actor,
    action,
    id,
    to ? `${from ? `${from} ` : ''}→ ${view.style.status(to, to)}` : '',
    title,
  ]);
  if (more) view.warn('There are more.\n');
  return lines(table(view, rows, { shrink: 6 }));
};

export const acknowledgedText: Renderer<Acknowledged> = ({ result: { consumer, commit } }) =>
  lines(`${consumer} has seen the events up to ${shortHash(commit)}.`);
