import { asMapping, asText, asTexts, type Mapping, type Value, wrongType } from '../../platform/documents/values.ts';
import { DURATION, millisecondsIn } from '../../platform/text/duration.ts';

export const CONFIG_FILE = 'aiwf.yaml';
export const SUBJECT_MARK = '{subject}';

export interface Config {
  trunk?: string;
  titleLimit: number;
  allowPaths: string[];
  strictTree: boolean;
  strictTdd: boolean;
  requireTestMetrics: boolean;
  sweepThreshold?: number;
  retentionDays?: number;
  updateStatusMd: boolean;
  htmlDir: string;
  commitHtml: boolean;
  worktreeDir?: string;
  /** Through which clones agree on claims and ids. Without one, nothing uses the network. */
  teamRemote?: string;
  idleAfterMs: number;
  /** The form of a commit's subject, with `SUBJECT_MARK` where aiwf's own goes. */
  subjectPattern?: string;
  /** The whole file, for blocks that judge themselves: `contracts`, `fields` and `doctor`. */
  raw: Mapping;
}

export function asBoolean(value: Value | undefined, key: string): boolean | undefined {
  const text = asText(value, key);
  if (text === undefined) return undefined;
  if (!/^(true|yes|on|false|no|off)$/i.test(text)) throw wrongType(key, `true or false, not '${text}'`);
  return /^(true|yes|on)$/i.test(text);
}

export function readConfig(raw: Mapping): Config {
  const at = (key: string): Value | undefined => {
    const [block = '', name = ''] = key.split('.');
    return asMapping(raw[block], block)[name];
  };
  const text = (key: string): string | undefined => asText(at(key), key);
  const integer = (key: string): number | undefined => {
    const value = text(key);
    if (value !== undefined && !/^[+-]?\d+$/.test(value)) throw wrongType(key, `a whole number, not '${value}'`);
    return value === undefined ? undefined : Number(value);
  };
  const boolean = (key: string): boolean | undefined => asBoolean(at(key), key);

  asTexts(raw.hosts, 'hosts');
  const titleLimit = integer('entities.title_max_length') ?? 0;
  const subjectPattern = text('commit.subject');
  if (subjectPattern !== undefined && subjectPattern.split(SUBJECT_MARK).length !== 2)
    throw wrongType('commit.subject', `a pattern that holds ${SUBJECT_MARK} once, not '${subjectPattern}'`);
  const idleAfter = text('team.idle_after') ?? '2h';
  if (!DURATION.test(idleAfter)) throw wrongType('team.idle_after', `a time such as 90m or 2h, not '${idleAfter}'`);
  return {
    trunk: text('allocate.trunk'),
    titleLimit: titleLimit > 0 ? titleLimit : 80,
    allowPaths: asTexts(at('tree.allow_paths'), 'tree.allow_paths'),
    strictTree: boolean('tree.strict') ?? false,
    strictTdd: boolean('tdd.strict') ?? false,
    requireTestMetrics: boolean('tdd.require_test_metrics') ?? false,
    sweepThreshold: integer('archive.sweep_threshold'),
    retentionDays: integer('archive.retention_days'),
    updateStatusMd: boolean('status_md.auto_update') ?? true,
    htmlDir: text('html.out_dir') ?? 'site',
    commitHtml: boolean('html.commit_output') ?? false,
    worktreeDir: text('worktree.dir'),
    subjectPattern,
    teamRemote: text('team.remote'),
    idleAfterMs: millisecondsIn(idleAfter),
    raw,
  };
}

export const DEFAULT_CONFIG: Config = readConfig({});
