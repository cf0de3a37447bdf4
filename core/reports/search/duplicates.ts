import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { firstLine, requireIdea } from '../../model/records/find-idea.ts';
import { type Idea, statusOfIdea } from '../../model/records/idea.ts';
import { wordsIn } from '../../platform/text/searchable.ts';
import { compareText } from '../../platform/text/words.ts';
import { type Database, select } from './database.ts';
import { takeSnapshot } from './snapshot.ts';
import { withIndex } from './with-index.ts';

export interface Duplicate {
  /** Of an entity or an idea. */
  id: string;
  kind: string;
  status: string;
  title: string;
  /** From 0 to 1: the share of the idea's words that it has. Rare words count most, and most of all in its title. */
  score: number;
}

const MOST_WORDS = 16;
const MOST_SHOWN = 5;
const LIKELY = 0.5;
/** A long body has most words, so bodies alone never make a duplicate likely. */
const WEIGHT_IN_BODY = 0.35;
/** Rarity would discount these by itself, but not in a small plan. */
const FILLER = /^(?:[a-z]{1,2}|the|and|for|are|that|this|with|when|from|should|could|would|maybe)$/;

const HOLDERS = `
  SELECT source FROM words JOIN documents ON number = words.rowid
  WHERE words MATCH ? AND kind NOT IN ('commit', 'shipment') AND source != ?`;

/** `receipts` also stands for `receipt`, and `printing` for `printer`. */
const formsOf = (word: string): string =>
  word.length > 3 ? `"${word.replace(/(?<=.{4})(?:ing|ed|es|s|e)$/, '')}"*` : `"${word}"`;

/** By path. */
function scoresFor(index: Database, idea: Idea, count: number): Map<string, number> {
  const holdersOf = (match: string): string[] =>
    select<{ source: string }>(index, HOLDERS, match, idea.path).map(({ source }) => source);
  const sums = new Map<string, number>();
  let whole = 0;
  const words = wordsIn(firstLine(idea.text)).filter((word) => !FILLER.test(word));
  for (const word of [...new Set(words.map(formsOf))].slice(0, MOST_WORDS)) {
    const [anywhere, inTitle] = [holdersOf(word), new Set(holdersOf(`{title labels} : ${word}`))];
    // A word that nothing else has is only the writer's own way to put it, and so counts for less.
    const rarity = Math.log(1 + count / (anywhere.length + 1)) / (anywhere.length > 0 ? 1 : 2);
    whole += rarity;
    for (const path of anywhere)
      sums.set(path, (sums.get(path) ?? 0) + rarity * (inTitle.has(path) ? 1 : WEIGHT_IN_BODY));
  }
  return new Map([...sums].map(([path, sum]) => [path, Math.round((100 * sum) / whole) / 100]));
}

function described(project: Project, path: string): Omit<Duplicate, 'score'>[] {
  const file = project.files.get(path);
  if (file?.type === 'entity') {
    const { id, kind, status, title } = file.entity;
    return [{ id, kind, status, title }];
  }
  // What a harvested idea became is found in its place.
  if (file?.type !== 'idea' || file.idea.harvested_artifact_id) return [];
  return [{ id: file.idea.id, kind: 'idea', status: statusOfIdea(file.idea), title: firstLine(file.idea.text) }];
}

/** The likeliest first. Finished entities and dropped ideas are among them. */
export async function likelyDuplicates(project: Project, idea: Idea): Promise<Duplicate[]> {
  const count = project.entities.length + project.ideas.length;
  const scores = await withIndex(await takeSnapshot(project.root), (index) => scoresFor(index, idea, count));
  return [...scores]
    .flatMap(([path, score]) => (score >= LIKELY ? described(project, path).map((each) => ({ ...each, score })) : []))
    .sort((a, b) => b.score - a.score || compareText(a.id, b.id))
    .slice(0, MOST_SHOWN);
}

export async function duplicates(
  { root }: Context,
  { id }: { id: string },
): Promise<Report<{ id: string; duplicates: Duplicate[] }>> {
  const project = await loadProject(root);
  const idea = requireIdea(project, id);
  return { result: { id: idea.id, duplicates: await likelyDuplicates(project, idea) }, metadata: { root } };
}
