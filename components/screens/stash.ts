import type { Project } from '../../core/model/project/project.ts';
import { entryOf, firstLine, waitingIdeas } from '../../core/model/records/find-idea.ts';
import type { Idea } from '../../core/model/records/idea.ts';
import { age } from '../../core/platform/text/age.ts';
import { likelyDuplicates } from '../../core/reports/search/duplicates.ts';
import { editIdea } from '../flows/edit.ts';
import { foldInto, harvest } from '../flows/harvest.ts';
import {
  askForIdea,
  askForKind,
  askWhatToRestore,
  deliberate,
  drop,
  droppedIn,
  reprioritise,
  restore,
} from '../flows/triage.ts';
import { onRows } from '../keys/binding.ts';
import { fact, header, itemList } from '../previews/parts.ts';
import { type Document, type Row, subjectOf } from '../store/row.ts';
import type { Screen, Ui } from '../store/ui.ts';
import { dim, dotted, type Line, type Span, span } from '../text/line.ts';
import { markdown } from '../text/markdown.ts';
import { priorityTag } from '../text/tags.ts';
import { counted, section } from './rows.ts';

const fateTag = ({ archived, harvested_artifact_id: id }: Idea): Span | undefined =>
  archived ? (id ? span(`harvested as ${id}`, 'green') : span('dropped', 'red')) : undefined;

function* ideaPreview(idea: Idea, width: number): Iterable<Line> {
  const { id, kind, priority, created_at, deliberation_id, removal_reason, text } = idea;
  yield* header(
    id,
    '',
    dotted(fateTag(idea), priorityTag(priority), kind, created_at && age(created_at), removal_reason),
    width,
  );
  if (deliberation_id) yield* fact('deliberated in', deliberation_id, width);
  yield [];
  yield* markdown(text, width, { breaks: true });
}

async function duplicatesPreview(project: Project, idea: Idea): Promise<Document> {
  const duplicates = await likelyDuplicates(project, idea);
  const items = duplicates.map(({ id, kind, status, title }) => ({
    id,
    status,
    title: kind === 'idea' ? `${title} (idea, ${status})` : title,
  }));
  return (width) => itemList('Likely duplicates', items, width);
}

export function ideaRow(project: Project, idea: Idea): Row {
  const { id, kind, priority, deliberation_id, text } = idea;
  const links = deliberation_id ? { screen: 'links', subject: deliberation_id } : undefined;
  return {
    key: id,
    subject: { kind: 'idea', value: idea, id, links },
    lead: [priorityTag(priority, 7), dim(kind.padEnd(8))],
    title: [(idea.archived ? dim : span)(firstLine(text).slice(0, 400))],
    tags: () => [dim(deliberation_id ?? ''), fateTag(idea), dim(`${entryOf(idea).age_days}d`.padStart(3))],
    preview: (width) => ideaPreview(idea, width),
    details: idea.archived ? undefined : () => duplicatesPreview(project, idea),
  };
}

const waitingIdeaAt = (row?: Row): Idea | undefined =>
  subjectOf(row, 'idea')?.archived ? undefined : subjectOf(row, 'idea');
const droppedIdeaAt = (row?: Row): Idea | undefined => (waitingIdeaAt(row) ? undefined : subjectOf(row, 'idea'));

const hasDropped = ({ snapshot }: Ui): boolean => droppedIn(snapshot.project).length > 0;

export const screen: Screen = {
  title: 'Stash',
  count: (project) => project.count('waiting idea'),
  rows({ project }) {
    const dropped = droppedIn(project).map((idea) => ideaRow(project, idea));
    const waiting = waitingIdeas(project).map((idea) => ideaRow(project, idea));
    const whenEmpty = dropped.length > 0 ? 'None is waiting: n notes one' : undefined;
    return [
      ...section("Ideas to sort out (not git's stash)", waiting, whenEmpty),
      ...counted('Dropped', dropped, { folded: true }),
    ];
  },
  empty: [
    'No ideas are waiting.',
    "The stash is an inbox for rough ideas, and has nothing to do with git's stash.",
    'n notes one; Enter later turns it into planned work.',
  ],
  keys: [
    ...onRows(waitingIdeaAt, [
      { keys: ['Enter'], label: 'harvest', help: 'Harvest it, or all marked ideas in one commit', run: harvest },
    ]),
    { keys: ['n'], label: 'new', help: 'Note a new idea', run: askForIdea },
    ...onRows(waitingIdeaAt, [
      { keys: ['d'], label: 'drop', help: 'Drop it, or all marked ideas', run: drop },
      {
        keys: ['f'],
        label: 'fold in',
        help: 'Fold it, or all marked ideas, into an entity that already says it',
        run: foldInto,
      },
    ]),
    ...onRows(droppedIdeaAt, [
      { keys: ['Enter'], label: 'restore', help: 'Bring this dropped idea back', run: (ui, { id }) => restore(ui, id) },
    ]),
    {
      keys: ['b'],
      label: 'bring back',
      help: 'Choose a dropped idea to bring back',
      applies: hasDropped,
      run: askWhatToRestore,
    },
    ...onRows(waitingIdeaAt, [
      {
        keys: ['+', '-'],
        label: 'priority',
        name: 'reprioritise',
        help: 'Raise or lower its priority',
        run: reprioritise,
      },
      { keys: ['e'], label: 'edit', help: 'Edit its text in $VISUAL or $EDITOR', run: editIdea },
      { keys: ['t'], label: 'kind', help: 'Change its kind', run: askForKind },
      { keys: ['D'], label: 'deliberate', help: 'Open a decision about it', run: deliberate },
    ]),
  ],
};
