import { shortHash } from '../../core/model/history/commit.ts';
import type { Project } from '../../core/model/project/project.ts';
import { dayOf } from '../../core/model/query/values.ts';
import { groupBy } from '../../core/platform/collections/group-by.ts';
import { age, DAY } from '../../core/platform/text/age.ts';
import { type ActivityEntry, activity } from '../../core/reports/activity/log.ts';
import { personTag } from '../previews/entity-tags.ts';
import { changePreview } from '../previews/history.ts';
import { TRENDS_HEIGHT, trendLines } from '../previews/trends.ts';
import { withoutProgram } from '../store/commands.ts';
import type { Row } from '../store/row.ts';
import { selectedRow } from '../store/state.ts';
import type { Screen } from '../store/ui.ts';
import { cut, dim, dotted, glyph, span } from '../text/line.ts';
import { hanging, wrap } from '../text/wrap.ts';
import { counted, read, remark } from './rows.ts';

const FIRST_PAGE = 300;
/** Git wants a number. */
const EVERY_COMMIT = 2 ** 30;

const clock = (time: Date): string =>
  [time.getHours(), time.getMinutes()].map((part) => `${part}`.padStart(2, '0')).join(':');

function dayName(day: string): string {
  const near = ['Today', 'Yesterday'].find((_, days) => dayOf(Date.now() - days * DAY) === day);
  return `${near ?? new Date(`${day}T12:00`).toDateString().slice(0, 3)} · ${day}`;
}

function entryRow(project: Project, { hash, date, actor, subject, body, ids, branch }: ActivityEntry): Row {
  const about = project.find(ids[0] ?? '');
  const time = new Date(date);
  const isNamed = about && !subject.includes('"') && subject.startsWith('aiwf ');
  return {
    key: `${hash} ${subject}`,
    subject: { kind: 'name', value: hash, id: hash, links: about && { screen: 'links', subject: about.id } },
    about,
    keywords: `${actor} ${branch ?? ''} ${body ?? ''}`,
    lead: [dim(`${clock(time)}  `)],
    title: [span(withoutProgram(subject)), dim(isNamed ? `  ${about.title}` : '')],
    tags: () => [cut([dim(branch ?? '')], 20), cut([personTag(actor)], 16)],
    *preview(width) {
      yield* wrap([span(withoutProgram(subject), 'bold')], width);
      yield* wrap(dotted(span(shortHash(hash), 'yellow'), actor, age(date), branch && `on ${branch}`), width);
      if (about) yield* hanging([glyph(about.status), span(`${about.id}  `)], [span(about.title)], width);
    },
    details: () => changePreview(project, hash, body),
  };
}

export const screen: Screen = {
  title: 'Activity',
  sharesQuery: true,
  async rows({ project }, { extent = FIRST_PAGE }) {
    const { entries, hasMore } = await activity(project, {
      limit: Math.min(Math.max(extent, FIRST_PAGE), EVERY_COMMIT),
    });
    const days = [...groupBy(entries, ({ date }) => [dayOf(Date.parse(date))])];
    return [
      ...days.flatMap(([day, ofDay]) =>
        counted(
          dayName(day),
          ofDay.map((entry) => entryRow(project, entry)),
        ),
      ),
      ...(hasMore ? [{ ...remark('More is loaded as you scroll'), isMore: true }] : []),
    ];
  },
  head: { height: TRENDS_HEIGHT, lines: (ui, width) => trendLines(ui.facts, selectedRow(ui)?.about, width) },
  placeOf: (_snapshot, { entity }) => ({ screen: 'activity', filter: `id:${entity.id}` }),
  empty: [
    'Nothing has been committed yet.',
    'Every change belongs here, from every worktree, with its diff.',
    'On screen 1, n makes the first.',
  ],
  keys: read('Read the change and its diff at full size', 'diff'),
};
