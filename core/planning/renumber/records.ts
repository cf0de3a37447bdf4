import { posix } from 'node:path';
import { afterMoves, type Move, type Step, type Write } from '../../kernel/changes/change.ts';
import { editIdea } from '../../kernel/writes/idea-files.ts';
import { createLink } from '../../kernel/writes/link-files.ts';
import { canonicalId, entityPart } from '../../model/entities/ids.ts';
import { checkOutAll } from '../../model/project/layout.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { trunkOf } from '../../model/project/trunk.ts';
import { fieldsPath } from '../../model/records/fields.ts';
import { editYaml } from '../../platform/documents/edit-yaml.ts';
import { editFrontMatter, settingKeys } from '../../platform/documents/front-matter.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { askGit, nulSeparated } from '../../platform/git/git.ts';
import { readBlock } from '../contracts/block.ts';
import { writeBlock } from '../contracts/edit-block.ts';

export interface Renumbering {
  from: string;
  to: string;
  /** Whether another entity keeps the old id. */
  isShared: boolean;
}

/** An id, or a criterion's, as it is to be. Any other text comes back as it is. */
export const renumbered = (text: string, { from, to }: Renumbering): string =>
  canonicalId(entityPart(text)) === from ? to + text.slice(entityPart(text).length) : text;

/** A reference in a file that is not on disk could not be rewritten. */
export function requireWholePlan(project: Project): void {
  const absent = project.leftOut.find((file) => file.absent);
  if (!absent) return;
  throw new AiwfError('SYSTEM.GIT.OVERLOOKED_FILE', `renumbering needs the whole plan, and ${absent.message}`, {
    hint: `At the top of the repository, run \`${checkOutAll(project.requireRepository())}\``,
  });
}

/** The names of the records that already meant the old id on the trunk, and so stay with its other holder. */
async function settledOnTrunk(project: Project, id: string): Promise<Set<string>> {
  const trunk = await trunkOf(project);
  if (!trunk) return new Set();
  const [naming, fields] = await Promise.all([
    askGit(project.root, ['grep', '-lzwF', '--no-full-name', '-e', id, trunk.commit, '--', '.aiwf']),
    askGit(project.root, ['ls-tree', '-z', '--name-only', trunk.commit, '--', fieldsPath(id)]),
  ]);
  return new Set([naming, fields].flatMap(nulSeparated).map((path) => posix.basename(path)));
}

/** Keeps links, fields, ideas and shipments pointing at an entity whose id changes. */
export async function followingRecords(
  project: Project,
  change: Renumbering,
): Promise<Required<Pick<Step, 'moves' | 'writes'>>> {
  const settled = change.isShared ? await settledOnTrunk(project, change.from) : new Set();
  const next = (id: string): string => renumbered(id, change);
  const follows = ({ path }: { path: string }, ...ids: (string | undefined)[]): boolean =>
    ids.some((id) => id && next(id) !== id) && !settled.has(posix.basename(path));
  const moves: Move[] = [];
  const writes: Write[] = [];

  const fields = project.fieldsRecordOf(change.from);
  if (fields && follows(fields, fields.id)) moves.push({ from: fields.path, to: fieldsPath(change.to) });
  for (const link of project.links.filter((link) => follows(link, link.from, link.to))) {
    const ends = { from: next(link.from), to: next(link.to) };
    const { path } = createLink({ ...link, ...ends });
    const text = editYaml(readProjectFile(project, link.path), settingKeys(ends), { file: link.path });
    writes.push({ path: link.path, text: null }, { path, text });
  }
  for (const idea of project.ideas.filter((idea) => follows(idea, idea.deliberation_id, idea.harvested_artifact_id))) {
    const { deliberation_id: decision, harvested_artifact_id: artifact } = idea;
    writes.push(
      editIdea(project, idea, {
        deliberation_id: decision && next(decision),
        harvested_artifact_id: artifact && next(artifact),
      }),
    );
  }
  for (const { path, items } of project.shipments.filter((shipment) => follows(shipment, ...shipment.items))) {
    writes.push({
      path,
      text: editFrontMatter(readProjectFile(project, path), path, settingKeys({ items: items.map(next) })),
    });
  }
  return { moves, writes };
}

/** Of two contracts with one id, a binding belongs to the one whose folder holds its schema. */
export function followingBinding(project: Project, change: Renumbering, moves: Move[]): Write[] {
  const block = readBlock(project);
  const old = block?.entries.find(
    ({ id, schema }) => canonicalId(id) === change.from && (!change.isShared || afterMoves(schema, moves) !== schema),
  );
  if (!block || !old) return [];
  const entry = {
    ...old,
    id: change.to,
    schema: afterMoves(old.schema, moves),
    fixtures: afterMoves(old.fixtures, moves),
  };
  return [writeBlock(project, { ...block, entries: block.entries.map((other) => (other === old ? entry : other)) })];
}
