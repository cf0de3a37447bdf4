import type { Entity } from '../../model/entities/entity.ts';
import { type Commit, shortHash, trailerOf } from '../../model/history/commit.ts';
import type { HistoryEvent } from '../../model/history/events.ts';
import { cutAtWord, plural } from '../../platform/text/words.ts';
import { badge, idLink, list, tag, titleText } from './elements.ts';
import { type Content, type Html, html } from './html.ts';
import type { Site } from './site.ts';

const BODY_CHARACTERS = 300;

export const day = (date: string): Html => html`<time datetime="${date}">${date.slice(0, 10)}</time>`;

function eventRow(event: HistoryEvent): Html {
  const { date, detail, actor, principal, commit, force, audit_only, reason, body, authorized_by } = event;
  const why = force ?? audit_only ?? reason ?? (body && cutAtWord(body, BODY_CHARACTERS));
  return html`${day(date)}
<div>${titleText(detail.replace(/^aiwf /, ''))}${force && tag('forced')}${audit_only && tag('audit only')}
<div class="notes">${actor}${principal && ` for ${principal}`}${authorized_by && `, in scope ${shortHash(authorized_by)}`}${why && `: ${why}`}</div></div>
<span class="id">${commit}</span>`;
}

export const eventList = (events: readonly HistoryEvent[]): Content => list('rows', events.map(eventRow));

/** The scopes that were opened on an entity, or under which an agent changed it. */
export function scopeList(site: Site, entity: Entity, commits: readonly Commit[]): Content {
  const used = new Set(commits.map((commit) => trailerOf(commit, 'authorized-by')));
  const scopes = site.scopes.filter((scope) => scope.entity === entity.id || used.has(scope.hash));
  return list(
    'rows',
    scopes.map(
      ({ openedAt, opener, agent, entity: id, hash, state, endedBy, eventCount }) => html`${day(openedAt)}
<div>${opener} let ${agent} work on ${idLink(site, id)}
<div class="notes">scope ${shortHash(hash)}, ${plural(eventCount, 'event')}${endedBy && `, ended ${endedBy.date.slice(0, 10)}`}</div></div>
<span>${badge(state)}</span>`,
    ),
  );
}
