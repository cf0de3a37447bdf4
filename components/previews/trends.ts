import type { Entity } from '../../core/model/entities/entity.ts';
import { epicOf } from '../../core/model/graph/blockers.ts';
import type { Project } from '../../core/model/project/project.ts';
import type { QueryFacts } from '../../core/model/query/facts.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { burnUp, weekly } from '../../core/reports/activity/trends.ts';
import { bars } from '../text/chart.ts';
import { dim, type Line, spaces, span, spread } from '../text/line.ts';

const BAR_LINES = 2;
const MOST_BARS = 40;

/** A title and the bars, and a blank line. */
export const TRENDS_HEIGHT = BAR_LINES + 2;

const weeksOf = memoized((facts: QueryFacts) => weekly(facts, MOST_BARS));

const activeEpicOf = memoized((project: Project) => {
  const epics = project.ofKind('epic');
  return epics.find(({ status }) => status === 'active') ?? epics.findLast(({ status }) => status === 'done');
});

/** Three small charts side by side. The third is of the epic that `near` belongs to, or else of an active one. */
export function trendLines(facts: QueryFacts, near: Entity | undefined, width: number): Line[] {
  const { project } = facts;
  const cells = Math.floor((width - 1) / 3);
  const length = Math.max(1, Math.min(MOST_BARS, cells - 3));
  const [finished, open] = [weeksOf(facts).finished.slice(-length), weeksOf(facts).open.slice(-length)];
  const epic = (near?.kind === 'epic' ? near : near && epicOf(project, near)) ?? activeEpicOf(project);
  const burn = epic && burnUp(facts, epic, length);
  const title = (name: string, figure: string): Line => [span(name, 'bold'), dim(`  ${figure}`)];
  const charts = [
    [title('Finished', `${finished.at(-1)} this week`), ...bars(finished, BAR_LINES, 'green')],
    [title('Open', `${open.at(-1)} now · ${length} weeks`), ...bars(open, BAR_LINES, 'cyan')],
    burn
      ? [
          title(epic.id, `${burn.done.at(-1)} of ${burn.scope.at(-1)} done`),
          ...bars(burn.done, BAR_LINES, 'green', burn.scope),
        ]
      : [],
  ];
  return Array.from({ length: BAR_LINES + 1 }, (_, at) =>
    charts.flatMap((chart) => spread([spaces(1), ...(chart[at] ?? [])], [], cells)),
  );
}
