// Lines in the shape of the agents' logs. Every text that is not a name holds SECRET, which no record may repeat.
import { appendFileSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';

const START = Date.UTC(2026, 2, 2, 9);
const at = (second) => new Date(START + second * 1000).toISOString();

/** Adds lines to a log. A text is written as it is. */
export function append(path, ...lines) {
  mkdirSync(dirname(path), { recursive: true });
  const texts = lines.flat().map((line) => (typeof line === 'string' ? line : `${JSON.stringify(line)}\n`));
  appendFileSync(path, texts.join(''));
}

/** `tokens` is the input, the cache written, the cache read and the output. */
export function claudeLine(cwd, id, tokens, { second = 0, tool = '', model = 'opus', ...more } = {}) {
  const [input_tokens, cache_creation_input_tokens, cache_read_input_tokens, output_tokens] = tokens;
  const usage = { input_tokens, cache_creation_input_tokens, cache_read_input_tokens, output_tokens };
  const block = tool
    ? { type: 'tool_use', id: `${id}-${tool}`, name: tool, input: { path: '/SECRET' } }
    : { type: 'text', text: 'SECRET' };
  const message = { id, model, role: 'assistant', content: [block], usage };
  const where = { sessionId: 'one', cwd, gitBranch: 'main', isSidechain: false };
  return { type: 'assistant', timestamp: at(second), requestId: `req-${id}`, ...where, message, ...more };
}

/** `tokens` is the input with the cache, the cache read and the output. */
const codexUsage = ([input_tokens, cached_input_tokens, output_tokens]) => ({
  input_tokens,
  cached_input_tokens,
  output_tokens,
  total_tokens: input_tokens + output_tokens,
});

const codexLine = (second, type, payload) => ({ timestamp: at(second), type, payload });

export const codex = {
  start: (second, id, cwd, more = {}) => [
    codexLine(second, 'session_meta', { id, cwd, git: { branch: 'main' }, instructions: 'SECRET', ...more }),
    codexLine(second, 'turn_context', { cwd, model: 'gpt-5' }),
  ],
  count: (second, total, last = undefined) =>
    codexLine(second, 'event_msg', {
      type: 'token_count',
      info: total && { total_token_usage: codexUsage(total), last_token_usage: last && codexUsage(last) },
    }),
  record: (second, response_id, tokens) =>
    codexLine(second, 'token_usage_record', { response_id, usage: codexUsage(tokens) }),
  tool: (second, call_id, name) =>
    codexLine(second, 'response_item', { type: 'function_call', call_id, name, arguments: 'SECRET' }),
};

/** `tokens` is the input with both caches, the cache written, the cache read and the output. */
const copilotUsage = ([inputTokens, cacheWriteTokens, cacheReadTokens, outputTokens]) => ({
  inputTokens,
  cacheWriteTokens,
  cacheReadTokens,
  outputTokens,
});

const copilotLine = (type, data) => ({ type, timestamp: at(0), data });

export const copilot = {
  start: (sessionId, context) => copilotLine('session.start', { sessionId, context }),
  shutdown: (tokens) => copilotLine('session.shutdown', { modelMetrics: { sonnet: { usage: copilotUsage(tokens) } } }),
  record: (sourceSessionId, sequence, tokens) =>
    copilotLine('session.usage_record', {
      usage: { model: 'sonnet', ...copilotUsage(tokens), accounting: { sourceSessionId, sequence } },
    }),
  tool: (toolName, mcpServerName = undefined) =>
    copilotLine('tool.execution_start', { toolName, mcpServerName, arguments: 'SECRET' }),
};
