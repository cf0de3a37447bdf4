import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import { GITHUB_EXPORT } from '../../adapter-names.ts';
import type { State } from '../../item.ts';
import { inNaturalOrder } from '../../natural-order.ts';
import type { Adapter } from '../adapter.ts';
import { exportFile } from '../files.ts';
import { jsonRecords } from '../json.ts';
import { mappingOf, textOf, textsOf } from '../markdown.ts';
import type { Reader } from '../reader.ts';
import { priorityOfLevel, stateNamed } from '../states.ts';
import { type Issue, itemsOf, kindNamed, linksTo, recordsIn, required, stateOf } from './issues.ts';

const SIGNS = [/"title"\s*:\s*"/, /"number"\s*:\s*"?\d|"url"\s*:\s*"[^"]*\/issues\/\d+"/];
const ADDRESS = /([^/]+\/[^/]+)\/(?:issues|pull)\/(\d+)$/;
/** What only the API itself has use for. */
const PLUMBING = /^(?:node_id|(?!html_|parent_issue_).*_url|url)$/;
const PRIORITY_LABEL = /^(?:priority\W*)?p([0-4])$|^priority\W+(urgent|critical|high|medium|low)$/i;

/** `gh` writes its keys in camel case, and the REST API in snake case. */
const inSnakeCase = (record: Mapping): Mapping =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key.replace(/[A-Z]/g, '_$&').toLowerCase(), value]));

/** A list, which GraphQL wraps. */
const listIn = (value: Value | undefined): Value[] => [mappingOf(value).nodes ?? value ?? []].flat();

const namesIn = (value: Value | undefined): string[] =>
  listIn(value).flatMap((each) => textsOf(isMapping(each) ? (each.login ?? each.name ?? each.title) : each));

function placeOf(issue: Value | undefined): { repository?: string; number?: string } {
  const { html_url, url = issue, number } = mappingOf(issue);
  const [, repository, numberInAddress] = ADDRESS.exec(textOf(html_url ?? url) ?? '') ?? [];
  return { repository: repository?.toLowerCase(), number: textOf(number) ?? numberInAddress };
}

function stateOfIssue(reader: Reader, id: string, { state, state_reason, closed, closed_at }: Mapping): State {
  const isClosed = state ? stateOf(reader, id, state) !== 'open' : closed === 'true' || Boolean(closed_at);
  if (!isClosed) return 'open';
  return stateNamed(textOf(state_reason)) === 'cancelled' ? 'cancelled' : 'done';
}

/** The keys that have no place of their own. People are their logins. */
const remainderOf = (record: Mapping): Mapping =>
  Object.fromEntries(
    Object.entries(record)
      .filter(([key]) => !PLUMBING.test(key))
      .map(([key, value]) => {
        const { login, total_count } = mappingOf(value);
        return [key, login ?? (key === 'reactions' ? total_count : value)];
      }),
  );

function readIssue(reader: Reader, record: Mapping, home: string | undefined): Issue | undefined {
  const { number: _, title, body, labels, assignees, assignee, milestone, comments, ...others } = record;
  const { parent, parent_issue_url, blocked_by, blocking, issue_type, type, html_url, ...remainder } = others;
  const { repository, number } = placeOf(record);
  const nameOf = (issue: Value | undefined): string[] => {
    const place = placeOf(issue);
    const owner = place.repository ?? repository;
    return place.number ? [`${owner === home ? '' : (owner ?? '')}#${place.number}`] : [];
  };
  const id = required(nameOf(record), 'number');
  if (record.pull_request || /\/pull\/\d+$/.test(textOf(html_url ?? record.url) ?? '')) {
    reader.remarks.skip(id, reader.name, 'it is a pull request');
    return undefined;
  }
  const [labelNames, [typeName], [milestoneName]] = [namesIn(labels), namesIn(issue_type ?? type), namesIn(milestone)];
  const [, level, priority] = labelNames.map((label) => PRIORITY_LABEL.exec(label)).find(Boolean) ?? [];
  return {
    id,
    identity: number,
    scope: repository,
    kind: typeName ? kindNamed(typeName) : kindNamed(...labelNames),
    title,
    description: body,
    comments: recordsIn(listIn(comments))
      .map(inSnakeCase)
      .map(({ author, user, created_at, body }) => ({ author: namesIn(author ?? user), date: created_at, text: body })),
    state: stateOfIssue(reader, id, record),
    parent: nameOf(parent ?? parent_issue_url)[0],
    group: { name: milestoneName, sort: 'milestone', description: textOf(mappingOf(milestone).description) },
    links: [
      ...linksTo(listIn(blocked_by).flatMap(nameOf), { type: 'depends_on' }),
      ...linksTo(listIn(blocking).flatMap(nameOf), { type: 'depends_on', incoming: true }),
    ],
    fields: {
      ...remainderOf(remainder),
      priority: priority ?? priorityOfLevel(level),
      labels: labelNames,
      assignee: namesIn(assignees ?? assignee),
      references: textsOf(html_url ?? record.url),
      type: typeName,
      milestone: milestoneName,
      milestone_due: inSnakeCase(mappingOf(milestone)).due_on,
      comments: typeof comments === 'string' && comments !== '0' ? comments : undefined,
    },
  };
}

/** What an export leaves out cannot come in, and its maker may not know. */
function noteWhatIsMissing({ name, remarks }: Reader, keys: Set<string>, hasCountedComments: boolean): void {
  const missing = [
    !keys.has('state') && !keys.has('closed') && !keys.has('closed_at') && 'states, so every issue is open',
    !keys.has('body') && 'descriptions',
    (hasCountedComments || !keys.has('comments')) && 'comments',
  ].filter(Boolean);
  if (missing.length > 0)
    remarks.note(name, `it has no ${missing.join(', and no ')}. This exports everything: ${GITHUB_EXPORT}`);
}

export const github: Adapter = {
  locate: exportFile((head) => SIGNS.every((sign) => sign.test(head))),
  read(reader) {
    const keys = new Set<string>();
    let home: string | undefined;
    const items = itemsOf(reader, jsonRecords(reader.exportText(), reader.name), (written) => {
      const record = inSnakeCase(written);
      for (const key of Object.keys(record)) keys.add(key);
      home ??= placeOf(record).repository;
      return readIssue(reader, record, home);
    });
    noteWhatIsMissing(
      reader,
      keys,
      items.some(({ fields }) => fields?.comments),
    );
    return { items: inNaturalOrder(items, ({ id }) => id) };
  },
};
