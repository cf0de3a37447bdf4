import type { Change } from '../changes/change.ts';
import { quoted } from '../changes/message.ts';
import { invalid } from '../errors/aiwf-error.ts';
import { requireTarget } from '../project/lookup.ts';
import type { Project } from '../project/project.ts';
import { gist } from '../stash/ideas.ts';

/** An empty commit, so comments made on two branches never conflict. */
export function comment(project: Project, input: { id: string; text: string }): Change<{ id: string }> {
  const { id } = requireTarget(project, input.id);
  if (!input.text.trim()) throw invalid('a comment needs some text');
  return {
    subject: `aiwf comment ${id} ${quoted(gist(input.text))}`,
    body: input.text,
    action: 'comment',
    entities: [id],
    validation: 'none',
    result: { id },
  };
}
