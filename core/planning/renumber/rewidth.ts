import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { afterMoves, type Move, type Plan } from '../../kernel/changes/change.ts';
import { withOtherBranches } from '../../kernel/rules/other-branches.ts';
import { treeFindings } from '../../kernel/rules/tree-rules.ts';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { homeOf, isInside, placeOf } from '../../model/entities/paths.ts';
import { isError } from '../../model/findings/finding.ts';
import { FindingsError } from '../../model/findings/findings-error.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { mapLines } from '../../platform/documents/fenced-lines.ts';
import { refused } from '../../platform/errors/aiwf-error.ts';
import { bindingsAfter } from '../bindings.ts';
import { requireWholePlan } from './records.ts';

const SHORT_ID = /\b[EMGDC]-\d{1,3}\b/g;
const LEADING_SHORT_ID = /^[EMGDC]-\d{1,3}(?=-|\.md$|$)/;
const LINKED_SHORT_ID = /(?<=^\]\(work\/[^/]+\/)[EMGDC]-\d{1,3}\b/;

/** Inline code, a link's destination, a word that holds a URL, or else any other run of text. */
const PIECES = /`[^`]*`?|\]\([^)]*\)|(?<!\S)(?=(?:(?!\]\()[^\s`])*:\/\/)\S+|[^`\s\]]+/g;

const padded = (id: string): string => id.replace(/\d+/, (digits) => digits.padStart(4, '0'));

function padPiece(piece: string): string {
  if (piece.startsWith('](')) return piece.replace(LINKED_SHORT_ID, padded);
  return piece.startsWith('`') || piece.includes('://') ? piece : piece.replace(SHORT_ID, padded);
}

const padText = (markdown: string): string =>
  mapLines(markdown, ({ text, fenced }) => (fenced ? text : text.replace(PIECES, padPiece)));

/** Files first, so that each move starts from a path that exists. */
function renames(paths: string[]): Move[] {
  const homes = paths.flatMap((path) => {
    const place = placeOf(path);
    return place ? homeOf({ kind: place.kind, path }) : [];
  });
  return homes
    .map((from) => ({ from, to: `${posix.dirname(from)}/${posix.basename(from).replace(LEADING_SHORT_ID, padded)}` }))
    .filter(({ from, to }) => from !== to)
    .sort((a, b) => Number(b.from.endsWith('.md')) - Number(a.from.endsWith('.md')));
}

async function checkTree(project: Project): Promise<void> {
  if (!KIND_FOLDERS.some((folder) => existsSync(join(project.root, folder))))
    throw refused(`${project.root} has no folder of entities`, 'Run it in a project, or name one with --root');
  const errors = (await withOtherBranches(project, treeFindings(project))).filter(isError);
  if (errors.length > 0) throw new FindingsError(errors);
}

export async function rewidth(
  project: Project,
  { apply, skipChecks }: { apply?: boolean; skipChecks?: boolean },
): Promise<Plan> {
  requireWholePlan(project);
  if (apply && !skipChecks) await checkTree(project);
  const paths = [...project.files.keys()].filter(
    (path) =>
      path.endsWith('.md') && !path.includes('/archive/') && KIND_FOLDERS.some((folder) => isInside(path, folder)),
  );
  const moves = renames(paths);
  const writes = paths.flatMap((path) => {
    const before = readProjectFile(project, path);
    const text = padText(before);
    return text === before ? [] : { path: afterMoves(path, moves), text };
  });
  if (moves.length + writes.length === 0) return { unchanged: 'every id already has four digits' };
  return {
    subject: `aiwf rewidth: ${moves.length} rename(s), ${writes.length} body rewrite(s)`,
    verb: 'rewidth',
    moves,
    writes: [...writes, ...bindingsAfter(project, moves)],
    validation: 'none',
  };
}
