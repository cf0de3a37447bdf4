import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import type { Counts } from '../../../model/records/usage.ts';
import { countOf, type Entry, fieldsOf, type LogFormat, logsUnder, textOf, timeOf, tokensOf } from './format.ts';

/** A fork replays its parent's lines as it starts, sooner than any model could answer. */
const REPLAY_MS = 1000;

const PARTS = ['input_tokens', 'cache_write_input_tokens', 'cached_input_tokens', 'output_tokens'];

interface Rollout {
  session: string;
  isOurs: boolean;
  started: number;
  parent: string;
  branch: string;
  model: string;
  /** The running totals, by `PARTS`. */
  totals: number[];
  /** The first tool since the last count, of each basis. */
  asked: { exact?: string; inferred?: string };
}

const partsOf = (usage: unknown): number[] => PARTS.map((part) => countOf(fieldsOf(usage)[part]));

const request = ([input = 0, written = 0, read = 0, output = 0]: number[]): Partial<Counts> => ({
  ...tokensOf(input, written, read, output),
  model_calls: 1,
});

export const codexLogs: LogFormat<Rollout> = {
  agent: 'codex',
  files() {
    const home = process.env.CODEX_HOME || join(homedir(), '.codex');
    return ['sessions', 'archived_sessions'].flatMap((folder) => logsUnder(join(home, folder), /\.jsonl(\.zst)?$/));
  },
  marks: ['"session_meta"', '"turn_context"', '"token_', '_call"', '"compacted"'],
  *entriesOf(line, { state, file, isOurs }) {
    const [payload, time] = [fieldsOf(line.payload), timeOf(line)];
    // Later ones are the parent's, replayed.
    if (line.type === 'session_meta' && !state.session) {
      state.session = textOf(payload.id) ?? basename(file).replace(/\..*/, '');
      state.started = time;
      state.parent = textOf(payload.forked_from_id) ?? textOf(payload.parent_thread_id);
      state.branch = textOf(fieldsOf(payload.git).branch);
      state.isOurs = isOurs({ cwd: textOf(payload.cwd), branch: state.branch });
    }
    const { session, parent, started = 0, branch, model, asked = {} } = state;
    if (!session || !state.isOurs) return;

    const entry = (name: string, more: Partial<Entry>): Entry => ({
      key: `${session} ${name}`,
      session,
      time,
      branch,
      model,
      fork: parent ? { parent, key: `${parent} ${name}`, isEarly: time < started + REPLAY_MS } : undefined,
      ...more,
    });
    function counted(name: string, basis: 'exact' | 'inferred', parts: number[]): Entry {
      state.asked = { ...asked, [basis]: undefined };
      return entry(name, { ...request(parts), basis, tool: asked[basis] });
    }

    if (line.type === 'turn_context') state.model = textOf(payload.model) ?? model;
    else if (line.type === 'compacted') yield entry(`compacted ${state.totals}`, { compactions: 1 });
    else if (line.type === 'token_usage_record' && payload.usage)
      yield counted(textOf(payload.response_id) ?? String(time), 'exact', partsOf(payload.usage));
    else if (payload.type === 'function_call' || payload.type === 'custom_tool_call') {
      const tool = textOf(payload.name);
      state.asked = { exact: asked.exact ?? tool, inferred: asked.inferred ?? tool };
      yield entry(textOf(payload.call_id) ?? `${time} ${tool}`, { tool, tool_calls: 1 });
    } else if (payload.type === 'token_count') {
      const { total_token_usage: total, last_token_usage: last } = fieldsOf(payload.info);
      const [before, totals] = [state.totals ?? partsOf({}), partsOf(total)];
      if (!total || String(totals) === String(before)) return;
      state.totals = totals;
      const parts = last ? partsOf(last) : totals.map((count, at) => countOf(count - (before[at] ?? 0)));
      yield counted(String(totals), 'inferred', parts);
    }
  },
};
