import { posix } from 'node:path';
import { afterMoves, type Move, type Plan } from '../kernel/changes/change.ts';
import { quoted } from '../kernel/changes/message.ts';
import { editEntityText, setOn } from '../kernel/writes/entity-files.ts';
import { checkTitle, requireSlug, slugWarnings } from '../kernel/writes/titles.ts';
import type { Entity } from '../model/entities/entity.ts';
import { asTyped, canonicalId } from '../model/entities/ids.ts';
import { homeIn, homeOf } from '../model/entities/paths.ts';
import { requireTarget, type Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { readProjectFile } from '../model/project/read-body.ts';
import { editBody } from '../platform/documents/front-matter.ts';
import { CRITERION_HEADING } from '../platform/documents/sections.ts';
import { criterionHeading } from './add-criteria.ts';
import { bindingsAfter } from './bindings.ts';

/** Gives an entity's file or folder another slug. The id in the name keeps its width. */
function movesToSlug(entity: Entity, slug: string): Move[] {
  const from = homeOf(entity);
  const id = /^[A-Z]+-\d+/.exec(posix.basename(from))?.[0] ?? entity.id;
  const to = homeIn(posix.dirname(from), entity.kind, `${id}-${slug}`);
  return from === to ? [] : [{ from, to }];
}

function retitledLine(line: string, { entity, criterion }: Target, title: string): string {
  if (criterion)
    return CRITERION_HEADING.exec(line)?.[1] === criterion.id ? criterionHeading(criterion.id, title) : line;
  const id = /^# (\S+) — /.exec(line)?.[1] ?? '';
  return canonicalId(id) === entity.id ? `# ${id} — ${title}` : line;
}

function withTitle(project: Project, target: Target, title: string, subject: string, verb: string): Plan {
  const { id, entity, criterion } = target;
  checkTitle(project, title);
  const slug = criterion ? undefined : requireSlug(project, title, entity.kind);
  const before = readProjectFile(project, entity.path);
  const text = editBody(editEntityText(before, entity.path, [setOn(target, 'title', title)]), entity.path, (body) =>
    body.replace(/^#.*/gm, (line) => retitledLine(line, target, title)),
  );
  if (text === before) return { unchanged: `${id} already has that title` };
  const moves = slug ? movesToSlug(entity, slug) : [];
  return {
    subject,
    verb,
    entities: [id],
    moves,
    writes: [{ path: afterMoves(entity.path, moves), text }, ...bindingsAfter(project, moves)],
    warnings: slug ? slugWarnings(id, title, slug) : [],
    metadata: { entity_id: id, old_title: (criterion ?? entity).title, new_title: title },
  };
}

export function retitle(project: Project, { id, title, reason }: { id: string; title: string; reason?: string }): Plan {
  const subject = `aiwf retitle ${asTyped(id)} -> ${quoted(title)}`;
  return { ...withTitle(project, requireTarget(project, id), title, subject, 'retitle'), body: reason };
}

export function rename(project: Project, input: { id: string; slug: string }): Plan {
  const target = requireTarget(project, input.id);
  const { id, entity, criterion } = target;
  if (criterion) {
    const subject = `aiwf rename ${asTyped(input.id)} title -> ${quoted(input.slug)}`;
    return withTitle(project, target, input.slug, subject, 'rename');
  }
  const slug = requireSlug(project, input.slug, entity.kind);
  const moves = movesToSlug(entity, slug);
  if (moves.length === 0) return { unchanged: `${id} already has the slug ${slug}` };
  return {
    subject: `aiwf rename ${id} slug -> ${slug}`,
    verb: 'rename',
    entities: [id],
    moves,
    writes: bindingsAfter(project, moves),
    warnings: slugWarnings(id, input.slug, slug),
    metadata: { entity_id: id, new_slug: slug },
  };
}
