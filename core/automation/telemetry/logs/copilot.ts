import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Counts } from '../../../model/records/usage.ts';
import { countOf, type Entry, fieldsOf, type LogFormat, logsUnder, textOf, timeOf, tokensOf } from './format.ts';

const PARTS = ['inputTokens', 'cacheWriteTokens', 'cacheReadTokens', 'outputTokens'];

interface Session {
  session: string;
  isOurs: boolean;
  branch: string;
  /** Lines that were counted, which tells apart those that have no id. */
  counted: number;
  /** By model, what the last shutdown gave for `PARTS` and for the number of requests. */
  totals: Record<string, number[]>;
  /** The latest request, in a session that logs each. */
  latest: Entry;
}

const partsOf = (usage: unknown): number[] => PARTS.map((part) => countOf(fieldsOf(usage)[part]));

const requests = ([input = 0, written = 0, read = 0, output = 0, count = 1]: number[]): Partial<Counts> => ({
  ...tokensOf(input, written, read, output),
  model_calls: count,
});

/** Totals run on from one shutdown to the next, unless they drop: then the count began again. */
function growth(now: number[], before: number[] = []): number[] {
  const added = now.map((count, at) => count - (before[at] ?? 0));
  return added.slice(0, PARTS.length).some((count) => count < 0) ? now : added.map(countOf);
}

export const copilotLogs: LogFormat<Session> = {
  agent: 'copilot',
  files: (tops) =>
    [process.env.COPILOT_HOME || join(homedir(), '.copilot'), ...tops.map((top) => join(top, '.copilot'))].flatMap(
      (home) => logsUnder(join(home, 'session-state'), /^events\.jsonl$/),
    ),
  marks: ['"session.', '"tool.execution_start"'],
  *entriesOf(line, { state, file, isOurs }) {
    const data = fieldsOf(line.data);
    if (line.type === 'session.start' && !state.session) {
      const { cwd, gitRoot, branch, repository } = fieldsOf(data.context);
      state.session = textOf(data.sessionId) ?? basename(dirname(file));
      state.branch = textOf(branch);
      const folder = textOf(cwd) ?? textOf(gitRoot);
      // A log that is kept in the project is the project's.
      state.isOurs =
        isOurs({ cwd: dirname(file) }) || isOurs({ cwd: folder, branch: state.branch, repository: textOf(repository) });
    }
    if (line.type === 'session.resume') state.branch = textOf(fieldsOf(data.context).branch) ?? state.branch;
    if (line.type === 'session.context_changed') state.branch = textOf(data.branch) ?? state.branch;
    const { session, branch, latest } = state;
    if (!session || !state.isOurs) return;

    state.counted = (state.counted ?? 0) + 1;
    const key = `${session} ${textOf(data.toolCallId) ?? textOf(line.id) ?? state.counted}`;
    const seen = { key, session, time: timeOf(line), branch };

    if (line.type === 'session.compaction_complete') yield { ...seen, compactions: 1 };
    else if (line.type === 'tool.execution_start') {
      const [server, name] = [textOf(data.mcpServerName), textOf(data.mcpToolName) ?? textOf(data.toolName)];
      const tool = server && name ? `mcp__${server}__${name}` : name;
      yield { ...seen, model: latest?.model, tool, tool_calls: 1 };
      if (latest) yield { ...latest, tool };
    } else if (line.type === 'session.usage_record') {
      const usage = { ...data, ...fieldsOf(data.usage) };
      const { sourceSessionId, sequence } = fieldsOf(usage.accounting);
      const source = textOf(sourceSessionId);
      state.latest = {
        ...seen,
        ...requests(partsOf(usage)),
        key: source && typeof sequence === 'number' ? `${source} #${sequence}` : key,
        isCopy: source !== undefined && source !== session,
        model: textOf(usage.model),
      };
      yield state.latest;
    } else if (line.type === 'session.shutdown' && !latest) {
      for (const [model, metrics] of Object.entries(fieldsOf(data.modelMetrics))) {
        const { usage, requests: made } = fieldsOf(metrics);
        const totals = [...partsOf(usage), countOf(fieldsOf(made).count)];
        yield { ...seen, ...requests(growth(totals, state.totals?.[model])), key: `${key} ${model}`, model };
        state.totals = { ...state.totals, [model]: totals };
      }
    }
  },
};
