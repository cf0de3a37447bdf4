import { editEntityText } from '../../../kernel/writes/entity-files.ts';
import { linkPath } from '../../../kernel/writes/link-files.ts';
import { canonicalId } from '../../../model/entities/ids.ts';
import { activeForm } from '../../../model/entities/paths.ts';
import { parseFile } from '../../../model/project/parse-file.ts';
import type { ProjectFile } from '../../../model/project/project-file.ts';
import { LINK_PATH } from '../../../model/records/link.ts';
import { groupBy } from '../../../platform/collections/group-by.ts';
import { settingKeys } from '../../../platform/documents/front-matter.ts';
import { withCriterionIds } from '../document/criteria.ts';
import { criterionIdsIn } from '../document/document.ts';
import { mapSides, type Sides } from '../sides.ts';
import { idAt, slugAt } from './identity.ts';
import type { Version } from './tree.ts';

// Ids are settled before anything is merged, while every mention on a side still means that side's own entity.

export interface Renumbering {
  from: string;
  to: string;
  side: Branch;
  /** Of the file, as that side has it. */
  path: string;
  title?: string;
}

export type Newcomer = Omit<Renumbering, 'to'>;

type Plans = Sides<Version[]>;
type Branch = 'ours' | 'theirs';

/** What only the repository can say about an id that both sides added. */
export interface Referee {
  /** Whether the two are one entity all the same, as after a squash or a cherry-pick and a new title. */
  areOne(paths: Record<Branch, string>): Promise<boolean>;
  /** The side that gives the id up. */
  newcomer(paths: Record<Branch, string>): Promise<Branch>;
  nextId(newcomer: Newcomer): Promise<string>;
}

const ID = /(?<![\w:-])(?:ADR|[EMGDCS])-\d+(?!\w)/g;

export const withIds = (text: string, ids: ReadonlyMap<string, string>): string =>
  text.replace(ID, (id) => ids.get(canonicalId(id)) ?? id);

const parse = ({ path, text = '' }: Version): ProjectFile => parseFile(path, () => text);

function factsOf(version: Version): { title?: string; prior_ids?: string[] } {
  const file = parse(version);
  return file.type === 'entity' ? file.entity : file.type === 'shipment' ? file.shipment : {};
}

/** A link's file is named for its ends. */
function rewritten(version: Version, rewrite: (text: string) => string): Version {
  const next = { ...version, text: version.text && rewrite(version.text) };
  const file = next.text !== version.text && LINK_PATH.test(next.path) ? parse(next) : undefined;
  return file?.type === 'link' ? { ...next, path: linkPath(file.link) } : next;
}

function renumbered(versions: Version[], ids: ReadonlyMap<string, string>, { remember = false } = {}): Version[] {
  if (ids.size === 0) return versions;
  return versions.map((version) => {
    const next = rewritten({ ...version, path: withIds(version.path, ids) }, (text) => withIds(text, ids));
    const file = next.text === version.text ? undefined : parse(version);
    if (file?.type !== 'entity') return next;
    const { id, prior_ids = [] } = file.entity;
    const prior = remember && ids.has(id) ? [...prior_ids, id] : prior_ids;
    if (prior.length === 0) return next;
    return { ...next, text: editEntityText(next.text ?? '', next.path, settingKeys({ prior_ids: prior })) };
  });
}

/** The files by their id, less those that share one. */
function byId(versions: Version[]): Map<string, Version> {
  const groups = groupBy(versions, ({ path }) => [idAt(path) ?? []].flat());
  return new Map([...groups].flatMap(([id, [only, another]]) => (only && !another ? [[id, only]] : [])));
}

/** For each entity of the base that a side has renumbered, its id there. */
function heirsIn(versions: Version[], base: Map<string, Version>): Map<string, string> {
  const held = byId(versions);
  const heirs = new Map<string, string>();
  for (const [id, version] of held) {
    for (const prior of base.has(id) ? [] : (factsOf(version).prior_ids ?? []).map(canonicalId)) {
      const [before, now] = [base.get(prior), held.get(prior)];
      const hasLeft = before && (!now || (now.path !== before.path && slugAt(version.path) === slugAt(before.path)));
      if (hasLeft) heirs.set(prior, id);
    }
  }
  return heirs;
}

/** Where both sides gave one id to different things, one of them takes a new one. */
export async function settleClashes(plans: Plans, referee: Referee): Promise<{ plans: Plans; changes: Renumbering[] }> {
  const held = mapSides(plans, byId);
  const inBase = new Set(plans.base.map(({ path }) => idAt(path)));
  const [ourHeirs, theirHeirs] = [heirsIn(plans.ours, held.base), heirsIn(plans.theirs, held.base)];
  const ids = mapSides(plans, () => new Map<string, string>());
  const changes: Renumbering[] = [];
  for (const [id, ours] of held.ours) {
    const theirs = held.theirs.get(id);
    if (!theirs || inBase.has(id)) continue;
    if ([...ourHeirs].some(([prior, heir]) => heir === id && theirHeirs.get(prior) === id)) continue;
    const paths = { ours: ours.path, theirs: theirs.path };
    const titles = { ours: factsOf(ours).title, theirs: factsOf(theirs).title };
    const isSamePlace = activeForm(ours.path) === activeForm(theirs.path);
    if (isSamePlace ? titles.ours === titles.theirs : await referee.areOne(paths)) continue;
    const side = await referee.newcomer(paths);
    const newcomer = { from: id, side, path: paths[side], title: titles[side] };
    const to = await referee.nextId(newcomer);
    ids[side].set(id, to);
    changes.push({ ...newcomer, to });
  }
  return { plans: mapSides(plans, (versions, side) => renumbered(versions, ids[side], { remember: true })), changes };
}

/** What one side has renumbered is renumbered on the others too, so that their changes to it follow. */
export function followHeirs(plans: Plans): Plans {
  const base = byId(plans.base);
  const heirs = mapSides(plans, (versions) => heirsIn(versions, base));
  const final = [...new Map([...heirs.theirs, ...heirs.ours])];
  return mapSides(plans, (versions, side) => {
    const ids = final.map(([prior, id]) => [heirs[side].get(prior) ?? prior, id] as const);
    return renumbered(versions, new Map(ids.filter(([from, to]) => from !== to)));
  });
}

/** A milestone's own merge renumbers its criteria. This carries along what other files say of them. */
export function followCriteria(plans: Plans): { plans: Plans; changes: Renumbering[] } {
  const held = mapSides(plans, byId);
  const changes: Renumbering[] = [];
  let followed = plans;
  for (const [id, { path, stored }] of held.theirs) {
    const texts = mapSides(held, (versions) => versions.get(id)?.text ?? '');
    const ids = texts.ours && criterionIdsIn(path, texts);
    if (!ids || ids.theirs.size === 0) continue;
    for (const [from, to] of ids.theirs)
      changes.push({ from: `${id}/${from}`, to: `${id}/${to}`, side: 'theirs', path: stored.path });
    followed = mapSides(followed, (versions, side) =>
      versions.map((version) =>
        idAt(version.path) === id ? version : rewritten(version, (text) => withCriterionIds(text, id, ids[side])),
      ),
    );
  }
  return { plans: followed, changes };
}
