import { isDeepStrictEqual } from 'node:util';
import { ENTITY_KEYS } from '../../../model/entities/entity.ts';
import { editYaml, type YamlEdit, type YamlPath } from '../../../platform/documents/edit-yaml.ts';
import { withoutMark } from '../../../platform/documents/read-text.ts';
import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import { parseYamlMapping } from '../../../platform/documents/yaml.ts';
import { mapSides, type Sides } from '../sides.ts';
import { type Marking, type MergedText, mergeLines } from './text.ts';
import { mergeValues, type Steps } from './values.ts';

const SOURCE = { file: 'a side of the merge' };

const read = (text: string): Mapping => parseYamlMapping(text, SOURCE);

/** The narrowest edits that turn one value into another. */
function editsBetween(from: Value | undefined, to: Value | undefined, path: YamlPath): YamlEdit[] {
  if (isDeepStrictEqual(from, to)) return [];
  if (isMapping(from) && isMapping(to))
    return Object.keys({ ...to, ...from }).flatMap((key) => editsBetween(from[key], to[key], [...path, key]));
  const grows =
    Array.isArray(from) &&
    Array.isArray(to) &&
    from.length <= to.length &&
    from.every((item, index) => isMapping(item) || item === to[index]);
  if (!grows) return [{ path, value: to }];
  return to.flatMap((item, index) => editsBetween(from[index], item, [...path, index]));
}

function holding(text: string, values: Mapping): string {
  const plain = withoutMark(text);
  const edited = editYaml(plain, editsBetween(read(plain), values, []), SOURCE, 'id' in values ? ENTITY_KEYS : []);
  return text.slice(0, text.length - plain.length) + edited;
}

const commentsIn = (text: string): string => text.match(/(?<!\S)#.*/g)?.join('\n') ?? '';

function reads({ text, conflicts }: MergedText, values: Mapping): boolean {
  try {
    return conflicts.length === 0 && isDeepStrictEqual(read(text), values);
  } catch {
    return false;
  }
}

/** A text with the given values, and the comments of both sides. */
async function withBothComments(texts: Sides<string>, values: Mapping, marking: Marking): Promise<MergedText> {
  const comments = mapSides(texts, commentsIn);
  if (comments.theirs === comments.base) return { text: holding(texts.ours, values), conflicts: [] };
  if (comments.ours === comments.base) return { text: holding(texts.theirs, values), conflicts: [] };
  return mergeLines(
    mapSides(texts, (text) => holding(text, values)),
    marking,
  );
}

/** Merges by meaning. Markers go around the values that truly conflict, and nothing else. */
export async function mergeYaml(texts: Sides<string>, steps: Steps, marking: Marking): Promise<MergedText> {
  const documents = mapSides(texts, read);
  const outcomes = mapSides(documents, (_, side) => mergeValues(documents, steps, side));
  const { merged, conflicts } = outcomes.ours;
  const byLine = await mergeLines(texts, marking);
  if (conflicts.length === 0 && reads(byLine, merged)) return byLine;

  const settled = await withBothComments(texts, merged, marking);
  const isSettled = reads(settled, merged);
  if (isSettled && conflicts.length === 0) return settled;
  const versions = mapSides(outcomes, (outcome, side) =>
    holding(isSettled ? settled.text : texts[side], outcome.merged),
  );
  const marked = await mergeLines(versions, marking);
  // Without a base, git marks every difference.
  const { text } = marked.conflicts.length > 0 ? marked : await mergeLines({ ...versions, base: '' }, marking);
  return { text, conflicts: isSettled ? conflicts : [...conflicts, 'comments'] };
}
