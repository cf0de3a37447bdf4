import type { Mapping } from '../../../platform/documents/values.ts';
import type { State } from '../../item.ts';
import { inNaturalOrder } from '../../natural-order.ts';
import type { Adapter } from '../adapter.ts';
import { csvRecords, delimiterOf } from '../csv.ts';
import { exportFile } from '../files.ts';
import { idsIn, textOf, textsOf } from '../markdown.ts';
import type { Reader } from '../reader.ts';
import { type Issue, itemsOf, kindNamed, linksTo, requireKey, stateOf } from './issues.ts';

const COLUMNS = ['ID', 'Title', 'Status'];

/** Linear puts a `'` before what a spreadsheet would run as a formula. */
const unguarded = (record: Mapping): Mapping =>
  Object.fromEntries(
    Object.entries(record).map(([key, cell]) => [
      key,
      typeof cell === 'string' ? cell.replace(/^'(?=[=+@<>-])/, '') : cell,
    ]),
  );

/** Statuses are each team's own, but the dates mean the same everywhere. */
function stateOfIssue(reader: Reader, id: string, { canceled, completed, started, status }: Mapping): State {
  if (canceled) return 'cancelled';
  if (completed) return 'done';
  return started ? 'started' : stateOf(reader, id, status);
}

function readIssue(reader: Reader, record: Mapping): Issue {
  const { id: key, title, description, parent_issue, blocked_by, blocks, related_to, duplicate_of, ...fields } = record;
  const id = requireKey(key);
  const labels = textsOf(fields.labels).flatMap((joined) => joined.split(', '));
  return {
    id,
    kind: kindNamed(...labels),
    title,
    description,
    state: stateOfIssue(reader, id, record),
    parent: textOf(parent_issue),
    group: { name: textOf(fields.project), sort: 'project' },
    links: [
      ...linksTo(idsIn(blocked_by), { type: 'depends_on' }),
      ...linksTo(idsIn(blocks), { type: 'depends_on', incoming: true }),
      ...linksTo(idsIn(related_to), { type: 'related_to' }),
      ...linksTo(idsIn(duplicate_of), { type: 'duplicate_of' }),
    ],
    fields: {
      ...fields,
      labels,
      priority: fields.priority === 'No priority' ? undefined : fields.priority,
      sprint: fields.cycle_name ?? (fields.cycle_number && `Cycle ${textOf(fields.cycle_number)}`),
    },
  };
}

export const linear: Adapter = {
  locate: exportFile((head) => delimiterOf(head, COLUMNS) !== undefined),
  read(reader) {
    const items = itemsOf(reader, csvRecords(reader, COLUMNS), (record) => readIssue(reader, unguarded(record)));
    return { items: inNaturalOrder(items, ({ id }) => id) };
  },
};
