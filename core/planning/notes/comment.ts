import type { Change } from '../../kernel/changes/change.ts';
import { quoted } from '../../kernel/changes/message.ts';
import { requireTarget } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { gist } from '../../model/records/find-idea.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';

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
