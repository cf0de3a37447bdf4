import type { Change, Plan } from '../kernel/changes/change.ts';
import { checkBody } from '../kernel/writes/entity-files.ts';
import type { Entity } from '../model/entities/entity.ts';
import { requireEntity } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { readProjectFile } from '../model/project/read-body.ts';
import { editBody as withBody } from '../platform/documents/front-matter.ts';
import { hasFrontMatter, splitDocument } from '../platform/documents/split.ts';
import { refused } from '../platform/errors/aiwf-error.ts';
import { tryGit } from '../platform/git/git.ts';

/** The file in HEAD, as stored and as git would check it out. The two differ under `core.autocrlf`. */
async function committedTexts({ root }: Project, path: string): Promise<string[]> {
  const answers = await Promise.all(
    ['blob', '--filters'].map((form) => tryGit(root, ['cat-file', form, `HEAD:./${path}`])),
  );
  return answers.filter(({ ok }) => ok).map(({ stdout }) => stdout);
}

const bodyOf = (text: string, path: string): string => (hasFrontMatter(text) ? splitDocument(text, path).body : text);

function checkEditByHand({ id, path }: Entity, text: string, committed: string[]): void {
  if (committed.length === 0) throw refused(`${path} has never been committed`, 'Give its body with --body-file');
  if (committed.includes(text)) throw refused(`${id} has no edit to commit`, `Edit ${path} first, or pass --body-file`);
  const frontOf = (whole: string): string => whole.slice(0, whole.length - bodyOf(whole, path).length);
  if (committed.map(frontOf).includes(frontOf(text))) return;
  throw refused(
    `the front matter of ${id} was edited too, and edit-body commits only a body`,
    'Undo that part, then use a verb such as `aiwf retitle` or `aiwf promote`',
  );
}

export async function editBody(
  project: Project,
  input: { id: string; bodyFile?: string; reason?: string },
): Promise<Plan> {
  const entity = requireEntity(project, input.id);
  const { id, path } = entity;
  const [current, committed] = [readProjectFile(project, path), await committedTexts(project, path)];
  const committing = (text: string): Change => ({
    subject: `aiwf edit-body ${entity.writtenId}`,
    body: input.reason,
    verb: 'edit-body',
    entities: [id],
    writes: [{ path, text }],
    metadata: { entity_id: id },
  });
  if (input.bodyFile === undefined) {
    checkEditByHand(entity, current, committed);
    return committing(current);
  }
  const body = checkBody(input.bodyFile);
  const hasBody = (text: string): boolean => bodyOf(text, path) === body;
  if (hasBody(current) && committed.some(hasBody)) return { unchanged: `${id} already has that body` };
  return committing(withBody(current, path, () => body));
}
