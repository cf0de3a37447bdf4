import type { IdeaList, ListedIdea } from '../../core/backlog/stash/list.ts';
import { firstLine, type IdeaEntry } from '../../core/model/records/find-idea.ts';
import type { ResultOf } from '../../core/verbs.ts';
import { committedText } from './committed.ts';
import { lines } from './style.ts';
import { fitRow, table } from './table.ts';
import type { Renderer, View } from './view.ts';

function fateOf({ harvested_artifact_id, removal_reason, deliberation_id }: IdeaEntry): string {
  if (harvested_artifact_id) return `harvested as ${harvested_artifact_id}`;
  return removal_reason ?? (deliberation_id ? `deliberated in ${deliberation_id}` : '');
}

function ideaTable(entries: ListedIdea[], view: View): string[] {
  const rows = entries.map((entry) => {
    const fate = entry.branch ? `on ${entry.branch}` : fateOf(entry);
    return [
      entry.id,
      entry.priority,
      entry.kind,
      `${entry.age_days}d`,
      `${fate && `(${fate}) `}${firstLine(entry.text)}`,
    ];
  });
  return table(view, rows, { header: ['ID', 'PRIORITY', 'KIND', 'AGE', 'IDEA'], shrink: 4 });
}

export const ideaListText: Renderer<IdeaList> = ({ result: { entries, entries_by_priority: groups } }, view) => {
  if (entries.length === 0) return "No ideas here. Add one with: aiwf stash add 'the idea'\n";
  if (!groups) return lines(ideaTable(entries, view));
  return Object.entries(groups)
    .map(([priority, group]) => lines(view.style.bold(`${priority} (${group.length})`), ideaTable(group, view)))
    .join('\n');
};

export const ideaText: Renderer<{ entry: IdeaEntry }> = ({ result: { entry } }, { style }) => {
  const facts = [entry.kind, entry.priority, entry.created_at?.slice(0, 10), fateOf(entry)];
  return lines(`${style.bold(entry.id)}  ${facts.filter(Boolean).join(' · ')}`, '', entry.text);
};

export const harvestText: Renderer<ResultOf<'stash harvest'>> = (report, view) => {
  const { results } = report.result;
  const rows = results.map(({ entry, artifact }) => fitRow(view, `  ${entry.id} → ${artifact.id}  `, artifact.title));
  return committedText(report, view) + lines(results.length > 1 && rows);
};

export const duplicatesText: Renderer<ResultOf<'stash duplicates'>> = ({ result }, view) => {
  const rows = result.duplicates.map(({ id, kind, status, title }) => [id, kind, status, title]);
  return lines(
    rows.length > 0 ? table(view, rows, { shrink: 3 }) : `Nothing else seems to say what ${result.id} says.`,
  );
};
