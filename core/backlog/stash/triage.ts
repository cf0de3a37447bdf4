import type { Change, Plan } from '../../kernel/changes/change.ts';
import { quoted } from '../../kernel/changes/message.ts';
import { createIdea, editIdea, entryAfter, newIdeaId, refileIdea, retireIdea } from '../../kernel/writes/idea-files.ts';
import type { Project } from '../../model/project/project.ts';
import {
  asPriority,
  entryOf,
  gist,
  type IdeaEntry,
  type IdeaPriority,
  requireIdea,
  requireWaitingIdea,
} from '../../model/records/find-idea.ts';
import type { IdeaKind } from '../../model/records/idea.ts';
import { editBody } from '../../platform/documents/front-matter.ts';
import { invalid, missing } from '../../platform/errors/aiwf-error.ts';
import { timestamp } from '../../platform/text/age.ts';

type WithEntry = { entry: IdeaEntry };

interface Traits {
  kind?: IdeaKind;
  priority?: IdeaPriority;
}

function requireText(text: string): string {
  if (!text.trim()) throw invalid('an idea needs some text');
  return text.replace(/^\s*\n/, '').trimEnd();
}

export function addIdea(
  project: Project,
  { text, kind = 'task', priority = 'medium' }: Traits & { text: string },
): Change<WithEntry> {
  const id = newIdeaId(project);
  const write = createIdea({
    id,
    kind,
    priority: asPriority(priority),
    text: requireText(text),
    created_at: timestamp(),
    archived: false,
  });
  return {
    subject: `aiwf stash add ${id} ${quoted(gist(text))}`,
    action: 'stash-add',
    writes: [write],
    result: { entry: entryAfter(write) },
  };
}

export function changeIdea(project: Project, input: Traits & { id: string; text?: string }): Plan<WithEntry> {
  if (input.text === undefined && !input.kind && !input.priority)
    throw missing('say what to change', 'Give --text, --kind or --priority');
  const idea = requireWaitingIdea(project, input.id);
  const wanted = {
    kind: input.kind ?? idea.kind,
    priority: asPriority(input.priority ?? idea.priority),
    text: requireText(input.text ?? idea.text),
  };
  const changed = (['kind', 'priority', 'text'] as const).filter((key) => wanted[key] !== idea[key]);
  if (changed.length === 0) return { unchanged: `${idea.id} is already like that`, result: { entry: entryOf(idea) } };

  const write = editIdea(
    project,
    idea,
    Object.fromEntries(changed.filter((key) => key !== 'text').map((key) => [key, wanted[key]])),
  );
  if (changed.includes('text')) write.text = editBody(write.text, write.path, () => `\n${wanted.text}\n`);
  const summary = changed.map((key) => (key === 'text' ? key : `${key} -> ${wanted[key]}`)).join(', ');
  return {
    subject: `aiwf stash edit ${idea.id} ${summary}`,
    action: 'stash-edit',
    writes: [write],
    result: { entry: entryAfter(write) },
  };
}

export function removeIdea(project: Project, input: { id: string; reason?: string }): Plan<WithEntry> {
  const idea = requireIdea(project, input.id);
  if (idea.archived) return { unchanged: `${idea.id} has already left the stash`, result: { entry: entryOf(idea) } };
  const { move, write } = retireIdea(project, idea);
  return {
    subject: `aiwf stash remove ${idea.id} ${quoted(gist(idea.text))}`,
    body: input.reason,
    action: 'stash-remove',
    moves: [move],
    writes: [write],
    result: { entry: entryAfter(write) },
  };
}

export function restoreIdea(project: Project, input: { id: string }): Plan<WithEntry> {
  const idea = requireIdea(project, input.id, { preferArchived: true });
  if (!idea.archived) return { unchanged: `${idea.id} is already in the stash`, result: { entry: entryOf(idea) } };
  const { move, write } = refileIdea(project, idea, {
    removed_at: undefined,
    removal_reason: undefined,
    harvested_artifact_id: undefined,
  });
  return {
    subject: `aiwf stash restore ${idea.id} ${quoted(gist(idea.text))}`,
    action: 'stash-restore',
    moves: [move],
    writes: [write],
    result: { entry: entryAfter(write) },
  };
}
