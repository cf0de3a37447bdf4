import { canonicalId } from '../../model/entities/ids.ts';
import { type Finding, isError, sortFindings } from '../../model/findings/finding.ts';
import { FindingsError } from '../../model/findings/findings-error.ts';
import { parseFile } from '../../model/project/parse-file.ts';
import type { Project } from '../../model/project/project.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { DOCUMENT_LIMIT, tooLarge } from '../../platform/documents/read-text.ts';
import { treeFindings } from '../rules/tree-rules.ts';
import { afterMoves, type Change, type Step } from './change.ts';

/** The project as it would be after a step. Nothing is written. */
export function projected(project: Project, { moves = [], writes = [] }: Pick<Step, 'moves' | 'writes'>): Project {
  const files = new Map<string, ProjectFile | undefined>();
  for (const path of moves.length > 0 ? project.files.keys() : []) {
    const moved = afterMoves(path, moves);
    if (moved === path) continue;
    if (!files.has(path)) files.set(path, undefined);
    files.set(
      moved,
      parseFile(moved, () => readProjectFile(project, path)),
    );
  }
  for (const { path, text } of writes) files.set(path, text === null ? undefined : parseFile(path, () => text));
  return project.with(files);
}

/** What makes two findings the same fault, wherever its file now is and whatever its entity is now numbered. */
function faultOf({ code, subcode, entity_id = '', value = '' }: Finding, change: Change<unknown>): string {
  const [renumbered, prior] = [change.entities?.[0], change.trailers?.['prior-entity']];
  const asBefore = (id: string): string =>
    renumbered && prior ? canonicalId(id).replace(renumbered, prior) : canonicalId(id);
  return [code, subcode, asBefore(entity_id), asBefore(value)].join('\0');
}

/** Refuses a change that would bring an error. Errors that were there before stop nothing. */
export async function validate(project: Project, change: Change<unknown>): Promise<void> {
  const huge = change.writes?.find(({ text }) => text !== null && Buffer.byteLength(text) > DOCUMENT_LIMIT);
  if (huge) throw tooLarge(huge.path, DOCUMENT_LIMIT);
  if (change.validation === 'none') return;

  const errorsOf = async (tree: Project): Promise<Finding[]> => {
    if (change.validation !== 'branches') return treeFindings(tree).filter(isError);
    const { withOtherBranches } = await import('../rules/other-branches.ts');
    return (await withOtherBranches(tree, treeFindings(tree), project)).filter(isError);
  };
  const after = await errorsOf(projected(project, change));
  if (after.length === 0) return;

  const old = new Map<string, number>();
  for (const finding of await errorsOf(project))
    old.set(faultOf(finding, change), (old.get(faultOf(finding, change)) ?? 0) + 1);
  const fresh = after.filter((finding) => {
    const left = old.get(faultOf(finding, change)) ?? 0;
    old.set(faultOf(finding, change), left - 1);
    return left <= 0;
  });
  // A file that will never be written has no lines to point at.
  const located = fresh.map((finding) =>
    finding.path && !project.files.has(finding.path) ? { ...finding, line: 1 } : finding,
  );
  if (fresh.length > 0) throw new FindingsError(sortFindings(located));
}
