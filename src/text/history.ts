import { shortHash } from '../../core/model/history/commit.ts';
import type { HistoryEvent } from '../../core/model/history/events.ts';
import type { Timeline } from '../../core/reports/history.ts';
import { padded } from '../../core/reports/status-words.ts';
import { lines } from './style.ts';
import type { Renderer } from './view.ts';

export const actorOf = ({ actor, principal = actor }: HistoryEvent): string =>
  principal === actor ? actor : `${principal} via ${actor}`;

function chipsOf(event: HistoryEvent, entities: Record<string, string>, inFull: boolean): string[] {
  const { verb, scope, authorized_by: opener, scope_ends = [] } = event;
  return [
    ...(verb === 'authorize' && scope ? [`[scope: ${scope}]`] : []),
    ...(opener ? [`[${entities[opener] ?? '?'} ${inFull ? opener : shortHash(opener)}]`] : []),
    ...scope_ends.map((hash) => `[${entities[hash] ?? shortHash(hash)} ended]`),
  ];
}

function notesOf({ force, audit_only, reason, body }: HistoryEvent): string[] {
  const labelled = Object.entries({ forced: force, 'audit-only': audit_only, reason });
  return [...labelled.flatMap(([label, text]) => (text ? `[${label}: ${text}]` : [])), ...(body?.split('\n') ?? [])];
}

export const historyText: Renderer<Timeline> = (
  { result: { id, events, scope_entities = {}, cut_short, branch } },
  view,
) => {
  if (cut_short)
    view.warn('This history is cut short, since the clone is shallow: `git fetch --unshallow` brings the rest\n');
  if (events.length === 0) return `no history for ${id}\n`;
  return lines(
    branch && `${id} is only on ${branch}`,
    events.map((event) => {
      const { date, verb, to, detail, commit } = event;
      const chips = chipsOf(event, scope_entities, view.has('showAuthorization')).join(' ');
      const cells = [
        date,
        padded(actorOf(event), 16),
        padded(verb, 10),
        padded(to ? `→ ${to}` : '-', 12),
        detail,
        commit,
      ];
      return [[...cells, ...(chips ? [chips] : [])].join('  '), notesOf(event).map((note) => `    ${note}`)];
    }),
  );
};

export const whoamiText: Renderer<{ actor: string; source: string }> = ({ result: { actor, source } }) =>
  `${actor} (source: ${source})\n`;
