import { canonicalId } from '../../../model/entities/ids.ts';
import { placeOf } from '../../../model/entities/paths.ts';
import { nextStatuses } from '../../../model/entities/statuses.ts';
import { CONFIG_FILE } from '../../../model/project/config.ts';
import { parseFile } from '../../../model/project/parse-file.ts';
import { FIELDS_PATH } from '../../../model/records/fields.ts';
import { IDEA_PATH } from '../../../model/records/idea.ts';
import { LINK_PATH } from '../../../model/records/link.ts';
import { SHIPMENT_PATH, type ShipmentStatus } from '../../../model/records/shipment.ts';
import { type SplitDocument, splitDocument } from '../../../platform/documents/split.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { changedSide, mapSides, type Sides } from '../sides.ts';
import { alignCriteria, mergeBodies, type NewIds, withCriterionIds } from './criteria.ts';
import { type Marking, type MergedText, mergeLines } from './text.ts';
import type { Steps } from './values.ts';
import { mergeYaml } from './yaml.ts';

const SHIPMENT_STEPS = new Map<string, ShipmentStatus[]>([
  ['queued', ['active', 'abandoned']],
  ['active', ['shipped', 'abandoned']],
]);

const NO_FILE: SplitDocument = { opening: '', yaml: '', closing: '', body: '' };

const isYaml = (path: string): boolean => path === CONFIG_FILE || FIELDS_PATH.test(path) || LINK_PATH.test(path);

/** Whether a path, from the project's root, holds something that can be merged by its meaning. */
export const isDocument = (path: string): boolean =>
  isYaml(path) || placeOf(path) !== undefined || IDEA_PATH.test(path) || SHIPMENT_PATH.test(path);

function stepsIn(path: string): Steps {
  const kind = placeOf(path)?.kind;
  return ([key, , inner], status) => {
    if (key === 'status' && SHIPMENT_PATH.test(path)) return SHIPMENT_STEPS.get(status) ?? [];
    if (!kind) return [];
    if (key === 'status') return nextStatuses(kind, status);
    if (key === 'acs' && inner === 'status') return nextStatuses('criterion', status);
    return key === 'acs' && inner === 'tdd_phase' ? nextStatuses('phase', status) : [];
  };
}

/** For a milestone that both sides changed, the ids that each side's criteria have in the merge. */
export function criterionIdsIn(path: string, texts: Sides<string>): Sides<NewIds> | undefined {
  if (placeOf(path)?.kind !== 'milestone' || changedSide(texts)) return undefined;
  const files = mapSides(texts, (text) => (text ? parseFile(path, () => text) : undefined));
  if (Object.values(files).some((file) => file?.type === 'broken')) return undefined;
  return alignCriteria(mapSides(files, (file) => (file?.type === 'entity' && file.entity.acs) || []));
}

async function mergeByMeaning(path: string, texts: Sides<string>, marking: Marking): Promise<MergedText> {
  if (isYaml(path)) return mergeYaml(texts, stepsIn(path), marking);
  const ids = criterionIdsIn(path, texts);
  const milestone = canonicalId(placeOf(path)?.pathId ?? '');
  const parts = mapSides(texts, (text, side) => {
    const aligned = ids ? withCriterionIds(text, milestone, ids[side], { isOwnFile: true }) : text;
    return text ? splitDocument(aligned, path) : NO_FILE;
  });
  const piece = (name: keyof SplitDocument): Sides<string> => mapSides(parts, (part) => part[name]);
  const fence = (name: 'opening' | 'closing'): string => piece(name)[changedSide(piece(name)) ?? 'ours'];
  const yaml = await mergeYaml(piece('yaml'), stepsIn(path), marking);
  const body = await mergeBodies(piece('body'), marking);
  return {
    text: fence('opening') + yaml.text + fence('closing') + body.text,
    conflicts: [...yaml.conflicts, ...body.conflicts],
  };
}

/**
 * The one three-way merge of a file of the plan. An empty base stands for a file that both sides created. What does not
 * parse is merged as git would.
 */
export async function mergeDocument(path: string, texts: Sides<string>, marking: Marking): Promise<MergedText> {
  if (!isDocument(path) || changedSide(texts)) return mergeLines(texts, marking);
  try {
    return await mergeByMeaning(path, texts, marking);
  } catch (error) {
    if (error instanceof AiwfError && error.code.startsWith('USER.')) return mergeLines(texts, marking);
    throw error;
  }
}
