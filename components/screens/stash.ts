import { entryOf, firstLine, waitingIdeas } from '../../core/model/records/find-idea.ts';
import type { Idea } from '../../core/model/records/idea.ts';
import { age } from '../../core/platform/text/age.ts';
import { editIdea } from '../flows/edit.ts';
import { harvest } from '../flows/harvest.ts';
import { askForIdea, askForKind, deliberate, drop, reprioritise } from '../flows/triage.ts';
import { on } from '../keys/binding.ts';
import { fact, header } from '../previews/parts.ts';
import type { Row } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { dim, dotted, type Line, span } from '../text/line.ts';
import { markdown } from '../text/markdown.ts';
import { priorityTag } from '../text/tags.ts';
import { section } from './rows.ts';

function* ideaPreview(idea: Idea, width: number): Iterable<Line> {
  const { id, kind, priority, created_at, deliberation_id, harvested_artifact_id, removal_reason, text } = idea;
  yield* header(id, '', dotted(priorityTag(priority), kind, created_at && age(created_at), removal_reason), width);
  if (deliberation_id) yield* fact('deliberated in', deliberation_id, width);
  if (harvested_artifact_id) yield* fact('harvested as', harvested_artifact_id, width);
  yield [];
  yield* markdown(text, width, { breaks: true });
}

export function ideaRow(idea: Idea): Row {
  const { id, kind, priority, deliberation_id, text } = idea;
  const links = deliberation_id ? { screen: 'links', subject: deliberation_id } : undefined;
  return {
    key: id,
    subject: { kind: 'idea', value: idea, id, links },
    lead: [priorityTag(priority, 7), dim(kind.padEnd(8))],
    title: [span(firstLine(text).slice(0, 400))],
    trail: [dim(`${deliberation_id ?? ''} ${`${entryOf(idea).age_days}d`.padStart(3)}`.trimStart())],
    keywords: `${id} ${text}`,
    preview: (width) => ideaPreview(idea, width),
  };
}

export const screen: Screen = {
  title: 'Stash',
  count: ({ ideas }) => ideas.filter(({ archived }) => !archived).length,
  rows: ({ project }) => section("Ideas to sort out (not git's stash)", waitingIdeas(project).map(ideaRow)),
  empty: [
    'No ideas are waiting.',
    "The stash is an inbox for rough ideas, and has nothing to do with git's stash.",
    'n notes one; Enter later turns it into planned work.',
  ],
  keys: [
    ...on('idea', [
      { keys: ['Enter'], label: 'harvest', help: 'Harvest it, or all marked ideas in one commit', run: harvest },
    ]),
    { keys: ['n'], label: 'new', help: 'Note a new idea', run: askForIdea },
    ...on('idea', [
      { keys: ['d'], label: 'drop', help: 'Drop it, or all marked ideas', run: drop },
      { keys: ['+', '-'], label: 'priority', help: 'Raise or lower its priority', run: reprioritise },
      { keys: ['Space'], label: 'mark', help: 'Mark it, and move on', run: (ui) => ui.toggleMark() },
      { keys: ['e'], label: 'edit', help: 'Edit its text in $VISUAL or $EDITOR', run: editIdea },
      { keys: ['t'], label: 'kind', help: 'Change its kind', run: askForKind },
      { keys: ['D'], label: 'deliberate', help: 'Open a decision about it', run: deliberate },
    ]),
  ],
};
