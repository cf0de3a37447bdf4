import type { Entity } from '../../model/entities/entity.ts';
import { entityPart } from '../../model/entities/ids.ts';
import { plural } from '../../platform/text/words.ts';
import { entityRow, list, section } from './elements.ts';
import { type Content, html } from './html.ts';
import type { Site } from './site.ts';

/** How a relation reads from its far end. From the near end its own name will do. */
const BACKWARDS: Record<string, string> = {
  depends_on: 'needed by',
  supersedes: 'superseded by',
  superseded_by: 'supersedes',
  discovered_in: 'turned up',
  addressed_by: 'addresses',
  relates_to: 'decided in',
  linked_adrs: 'behind the contract',
  duplicate_of: 'duplicated by',
  informs: 'informed by',
  spike_ref: 'spike for',
  implemented_by: 'implements',
  mentions: 'mentioned in',
};

/** What an entity is linked with either way. Mentions in prose are many, so they are folded away. */
export function relatedSection(site: Site, entity: Entity): Content {
  const ends = new Map<string, { words: Set<string>; isLinked: boolean }>();
  for (const { from, type, to, origin } of site.relationsOf(entity)) {
    if (type === 'parent') continue;
    const isOutgoing = entityPart(from) === entity.id;
    const far = entityPart(isOutgoing ? to : from);
    const end = ends.get(far) ?? { words: new Set(), isLinked: false };
    end.words.add(((!isOutgoing && BACKWARDS[type]) || type).replaceAll('_', ' '));
    end.isLinked ||= origin !== 'prose';
    ends.set(far, end);
  }
  const [linked, mentioned]: [Content[], Content[]] = [[], []];
  for (const far of [...ends.keys()].sort()) {
    const { words = [], isLinked } = ends.get(far) ?? {};
    const notes = [...words].join(', ');
    const other = site.project.find(far);
    if (other) (isLinked ? linked : mentioned).push(entityRow(site, other, notes));
    else if (isLinked) linked.push(html`<span></span><div><code>${far}</code><div class="notes">${notes}</div></div>`);
  }
  const folded =
    mentioned.length > 0 &&
    html`<details><summary>${plural(mentioned.length, 'mention')} in prose</summary>${list('rows', mentioned)}</details>`;
  return section('Related', (linked.length > 0 || folded) && [list('rows', linked), folded]);
}
