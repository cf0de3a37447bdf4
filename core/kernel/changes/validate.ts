import { canonicalId } from '../../model/entities/ids.ts';
import { type Finding, isError, sortFindings } from '../../model/findings/finding.ts';
import { FindingsError } from '../../model/findings/findings-error.ts';
import { parseFile } from '../../model/project/parse-file.ts';
import type { Project } from '../../model/project/project.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { DOCUMENT_LIMIT, tooLarge } from '../../platform/documents/read-text.ts';
import { treeFindings } from '../rules/tree-rules.ts';
import { afterMoves, type Change, type Step } from './change.ts';
import { neighbourhoods } from './neighbourhood.ts';

type Files = Pick<Step, 'moves' | 'writes'>;

function changesTo(project: Project, { moves = [], writes = [] }: Files): Map<string, ProjectFile | undefined> {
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
  return files;
}

/** The project as it would be after a step. Nothing is written. */
export const projected = (project: Project, step: Files): Project => project.with(changesTo(project, step));

/** What makes two findings the same fault, wherever its file now is and whatever its entity is now numbered. */
function faultOf({ code, subcode, entity_id = '', value = '' }: Finding, change: Change<unknown>): string {
  const [renumbered, prior] = [change.entities?.[0], change.trailers?.['prior-entity']];
  const asBefore = (id: string): string =>
    renumbered && prior ? canonicalId(id).replace(renumbered, prior) : canonicalId(id);
  return [code, subcode, asBefore(entity_id), asBefore(value)].join('\0');
}

/** The errors among some findings that are not among the earlier ones, which are sought only if there are any. */
async function newErrors(
  change: Change<unknown>,
  findings: readonly Finding[],
  earlier: () => Promise<readonly Finding[]>,
): Promise<Finding[]> {
  const errors = findings.filter(isError);
  if (errors.length === 0) return [];
  const old = groupBy((await earlier()).filter(isError), (finding) => [faultOf(finding, change)]);
  return errors.filter((finding) => !old.get(faultOf(finding, change))?.pop());
}

/** Refuses a change that would bring an error. Errors that were there before stop nothing. */
export async function validate(project: Project, change: Change<unknown>): Promise<void> {
  const huge = change.writes?.find(({ text }) => text !== null && Buffer.byteLength(text) > DOCUMENT_LIMIT);
  if (huge) throw tooLarge(huge.path, DOCUMENT_LIMIT);
  if (change.validation === 'none') return;
  const changes = changesTo(project, change);
  const [before, after] = neighbourhoods([project, project.with(changes)], [...changes.keys()]) as [Project, Project];
  let fresh = await newErrors(change, treeFindings(after), async () => treeFindings(before));
  if (change.validation === 'branches') {
    const { withOtherBranches } = await import('../rules/other-branches.ts');
    const widely = await withOtherBranches(after, fresh, project);
    fresh = await newErrors(change, widely, () => withOtherBranches(before, [], project));
  }
  // A file that will never be written has no lines to point at.
  const located = fresh.map((finding) =>
    finding.path && !project.files.has(finding.path) ? { ...finding, line: 1 } : finding,
  );
  if (fresh.length > 0) throw new FindingsError(sortFindings(located));
}
