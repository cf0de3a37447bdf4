import { parseCached } from '../../platform/cache/parse-cache.ts';
import { memoized } from '../../platform/collections/memoized.ts';
import { readText, withoutMark } from '../../platform/documents/read-text.ts';
import { isMapping } from '../../platform/documents/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { plural } from '../../platform/text/words.ts';
import type { Entity } from '../entities/entity.ts';
import { planCachePath } from '../history/view.ts';
import { filesUnder } from '../project/layout.ts';
import type { Project } from '../project/project.ts';

// These records are no part of a loaded project: there may be thousands, and few commands ask for them.

export const TELEMETRY_FOLDER = '.aiwf/telemetry';
export const USAGE_VERSION = 1;

/** No token is in two of these. */
export const TOKEN_PARTS = ['input_tokens', 'cache_write_tokens', 'cache_read_tokens', 'output_tokens'] as const;
export const COUNTS = [...TOKEN_PARTS, 'model_calls', 'tool_calls', 'compactions'] as const;
export const LABELS = ['day', 'branch', 'item', 'model', 'tool'] as const;

export type Counts = Record<(typeof COUNTS)[number], number>;

/** What a session used under one set of labels. A count of zero and an unknown label are left out. */
export type UsageRow = Partial<Record<(typeof LABELS)[number], string> & Counts>;

export interface SessionRecord {
  version: number;
  agent: string;
  session_id: string;
  harvested_at: string;
  usage: UsageRow[];
}

export interface Totals extends Counts {
  total_tokens: number;
}

export interface Usage extends Totals {
  sessions: number;
}

export interface Sessions {
  /** By path. */
  records: Map<string, SessionRecord>;
  /** By path, why a file was left out. */
  unreadable: Map<string, string>;
}

export function totalsOf(rows: readonly UsageRow[]): Totals {
  const sum = (count: keyof Counts): number => rows.reduce((total, row) => total + (row[count] ?? 0), 0);
  const counts = Object.fromEntries(COUNTS.map((count) => [count, sum(count)])) as Counts;
  return { total_tokens: TOKEN_PARTS.reduce((total, part) => total + counts[part], 0), ...counts };
}

const isRow = (row: unknown): boolean =>
  isMapping(row) &&
  LABELS.every((label) => typeof (row[label] ?? '') === 'string') &&
  COUNTS.every((count) => Number.isSafeInteger(row[count] ?? 0) && Number(row[count] ?? 0) >= 0);

/** The record, or why there is none. */
function readRecord(root: string, path: string): SessionRecord | string {
  try {
    const record = JSON.parse(withoutMark(readText(`${root}/${path}`, { name: path })));
    if (record?.version > USAGE_VERSION) return `${path} was written by a later release of aiwf`;
    const isNamed = ['agent', 'session_id', 'harvested_at'].every((key) => typeof record?.[key] === 'string');
    if (isNamed && Array.isArray(record.usage) && record.usage.every(isRow)) return record;
    return `${path} is not the record of a session`;
  } catch (error) {
    return error instanceof AiwfError ? error.message : `${path} is not valid JSON`;
  }
}

export const sessionPaths = (root: string): string[] =>
  filesUnder(root, TELEMETRY_FOLDER).filter((path) => /\/[^./][^/]*\.json$/.test(path));

export async function readSessions({ root, repository }: { root: string; repository?: Repository }): Promise<Sessions> {
  const sessions: Sessions = { records: new Map(), unreadable: new Map() };
  const paths = sessionPaths(root);
  if (paths.length === 0) return sessions;
  const cacheFile = repository && planCachePath(repository, 'usage');
  const loadParser = async () => (path: string) => readRecord(root, path);
  for (const [path, record] of (await parseCached({ root, paths, cacheFile, loadParser })).files.entries()) {
    if (typeof record === 'string') sessions.unreadable.set(path, record);
    else sessions.records.set(path, record);
  }
  return sessions;
}

/** The entity that a row was for, whatever it is numbered now. */
export const itemOf = (project: Project, { item }: UsageRow): Entity | undefined =>
  item === undefined ? undefined : (project.find(item) ?? project.heirOf(item));

export const epicOf = (project: Project, item: Entity | undefined): Entity | undefined =>
  item?.kind === 'epic' ? item : project.find(item?.parent ?? '');

const sessionsOf = memoized<Project, Promise<Sessions>>(readSessions);

/** What agents have used on an entity, if anything. An epic's includes that of its milestones. */
export async function usageOf(project: Project, { id }: Entity): Promise<Usage | undefined> {
  const isForIt = (row: UsageRow): boolean => {
    const item = itemOf(project, row);
    return item?.id === id || epicOf(project, item)?.id === id;
  };
  const { records } = await sessionsOf(project);
  const bySession = Array.from(records.values(), ({ usage }) => usage.filter(isForIt)).filter((rows) => rows[0]);
  return bySession.length > 0 ? { ...totalsOf(bySession.flat()), sessions: bySession.length } : undefined;
}

/** To three figures: 950, 12.3K, 1.2M. */
export const compactCount = (count: number): string =>
  count.toLocaleString('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export const describeUsage = ({ total_tokens, sessions }: Usage): string =>
  `${compactCount(total_tokens)} tokens in ${plural(sessions, 'session')}`;
