import type { Mapping, Value } from '../../../platform/documents/values.ts';
import type { ItemLink, State } from '../../item.ts';
import { inNaturalOrder } from '../../natural-order.ts';
import type { Adapter } from '../adapter.ts';
import { csvRecords, delimiterOf } from '../csv.ts';
import { exportFile } from '../files.ts';
import { type Comment, idsIn, textOf, textsOf } from '../markdown.ts';
import type { Reader } from '../reader.ts';
import { stateNamed, wordsOf } from '../states.ts';
import { type Issue, itemsOf, kindNamed, linksTo, requireKey, stateOf } from './issues.ts';
import { fromWikiMarkup } from './wiki-markup.ts';

const COLUMNS = ['Summary', 'Issue key'];
const PRIORITIES = new Map(
  Object.entries({ highest: 'urgent', blocker: 'urgent', major: 'high', minor: 'low', lowest: 'low', trivial: 'low' }),
);
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
const DATE = /^(\d\d?)\/([a-z]{3})\/(\d\d|\d{4})(?:\s(\d\d?):(\d\d)(?:\s?([AP])M)?)?$/i;
const LINK_COLUMN = /^(in|out)ward_issue_link_(.+)/;

/** `24/Oct/26 9:32 PM` as `2026-10-24 21:32`. Any other text stays as it is, since its order cannot be known. */
function withPlainDate(text: string): string {
  const [, day = '', name = '', year = '', hour, minute, half] = DATE.exec(text) ?? [];
  const month = MONTHS.indexOf(name.toLowerCase()) + 1;
  if (month === 0) return text;
  const two = (number: number | string): string => String(number).padStart(2, '0');
  const hours = half ? (Number(hour) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : Number(hour);
  return `${year.padStart(4, '20')}-${two(month)}-${two(day)}${hour ? ` ${two(hours)}:${minute}` : ''}`;
}

/** A spreadsheet may save the id `10001` as `10,001` or `10001.0`. */
const withoutFormat = (id: string): string => id.replace(/[.,]0{1,2}$|[.,'\s](?=\d{3})/g, '');

/** A cell is `date;author;text`. */
function commentOf(cell: string): Comment {
  const [, date, author, text = cell] = /^(\d[^;\n]{5,30});([^;\n]*);(.*)$/s.exec(cell) ?? [];
  return { author, date: date && withPlainDate(date), text: fromWikiMarkup(text) };
}

/** An outward link reads 'this blocks that', or 'this duplicates that'. */
function linksIn(column: string, keys: Value | undefined): ItemLink[] {
  const [, direction, name = ''] = LINK_COLUMN.exec(column) ?? [];
  const isInward = direction === 'in';
  if (/^block/.test(name)) return linksTo(idsIn(keys), { type: 'depends_on', incoming: !isInward });
  if (/^duplicate/.test(name)) return linksTo(idsIn(keys), { type: 'duplicate_of', incoming: isInward });
  const note = name === 'relates' ? undefined : name.replaceAll('_', ' ');
  return linksTo(idsIn(keys), { type: 'related_to', incoming: isInward, note });
}

/** Statuses are each team's own, but every one is in a category. Work that was given up is in Done too. */
function stateOfIssue(reader: Reader, id: string, { status_category, status, resolution }: Mapping): State {
  const isResolved = resolution !== undefined && wordsOf(textOf(resolution) ?? '') !== 'unresolved';
  const state = stateNamed(textOf(status_category)) ?? (isResolved ? 'done' : stateOf(reader, id, status));
  const wasGivenUp = [status, resolution].some((name) => stateNamed(textOf(name)) === 'cancelled');
  return state === 'done' && wasGivenUp ? 'cancelled' : state;
}

function readIssue(reader: Reader, record: Mapping): Issue {
  const { issue_key, summary, description, environment, comment, acceptance_criteria, ...others } = record;
  const { parent, parent_id, parent_key, epic_link, ...columns } = others;
  const id = requireKey(issue_key);
  const prose = (value: Value | undefined): string => fromWikiMarkup(textsOf(value).join('\n\n'));
  const type = textOf(record.issue_type) ?? '';
  const priority = PRIORITIES.get(textOf(record.priority)?.toLowerCase() ?? '');
  const sprints = textsOf(record.sprint);
  const links = Object.entries(columns).filter(([column]) => LINK_COLUMN.test(column));
  const fields = Object.entries(columns).filter(([column]) => !LINK_COLUMN.test(column));
  return {
    id,
    aliases: textsOf(record.issue_id).map(withoutFormat),
    kind: /^sub ?task$/.test(wordsOf(type)) ? 'criterion' : kindNamed(type),
    title: summary,
    description: prose(description),
    sections: { Environment: prose(environment) },
    criteria: prose(acceptance_criteria),
    comments: textsOf(comment).map(commentOf),
    state: stateOfIssue(reader, id, record),
    parent: textsOf(parent_key ?? parent ?? parent_id ?? epic_link).map(withoutFormat)[0],
    links: links.flatMap(([column, keys]) => linksIn(column, keys)),
    fields: {
      ...Object.fromEntries(
        fields.map(([key, value]) => [key, typeof value === 'string' ? withPlainDate(value) : value]),
      ),
      ...(priority && { priority, original_priority: record.priority }),
      sprint: sprints.at(-1),
      earlier_sprints: sprints.slice(0, -1),
    },
  };
}

export const jira: Adapter = {
  locate: exportFile((head) => delimiterOf(head, COLUMNS) !== undefined),
  read(reader) {
    const items = itemsOf(reader, csvRecords(reader, COLUMNS), (record) => readIssue(reader, record));
    return { items: inNaturalOrder(items, ({ id }) => id) };
  },
};
