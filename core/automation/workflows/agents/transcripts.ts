import { valueAt } from '../language/json.ts';

/** What one line of JSON from an agent's program tells. */
export interface Tidings {
  /** For whoever is watching. */
  shown?: string;
  /** The answer, in place of any before it. */
  answer?: string;
  /** The next piece of the answer. */
  piece?: string;
  /** To add to the count. */
  tokens?: number;
  error?: string;
}

/** The formats are not stable, so a reader takes what it knows and passes over the rest. */
export type Reader = (event: unknown) => Tidings;

function textAt(event: unknown, path: string): string | undefined {
  const value = valueAt(event, path.split('.'));
  return typeof value === 'string' ? value : undefined;
}

const sumAt = (event: unknown, ...paths: string[]): number =>
  paths.reduce((sum, path) => sum + (Number(valueAt(event, path.split('.'))) || 0), 0);

const toolUse = (name?: string): string | undefined => name && `· ${name}`;

const claude: Reader = (event) => {
  const content = valueAt(event, ['message', 'content']);
  if (textAt(event, 'type') === 'assistant' && Array.isArray(content))
    return {
      shown: content.flatMap((block) => textAt(block, 'text') ?? toolUse(textAt(block, 'name')) ?? []).join('\n'),
    };
  if (textAt(event, 'type') !== 'result') return {};
  const answer = textAt(event, 'result');
  const parts = ['input', 'output', 'cache_creation_input', 'cache_read_input'].map((part) => `usage.${part}_tokens`);
  const error = valueAt(event, ['is_error']) ? answer || textAt(event, 'subtype') || 'an error' : undefined;
  return { answer, tokens: sumAt(event, ...parts), error };
};

const codex: Reader = (event) => {
  const type = textAt(event, 'type');
  if (type === 'turn.completed') return { tokens: sumAt(event, 'usage.input_tokens', 'usage.output_tokens') };
  if (type === 'turn.failed') return { error: textAt(event, 'error.message') ?? type };
  if (type === 'item.started') return { shown: toolUse(textAt(event, 'item.command')) };
  const isMessage = type === 'item.completed' && textAt(event, 'item.type') === 'agent_message';
  return isMessage ? { shown: textAt(event, 'item.text'), answer: textAt(event, 'item.text') } : {};
};

const gemini: Reader = (event) => {
  const type = textAt(event, 'type');
  // What it said before it used a tool was not its answer.
  if (type === 'tool_use') return { shown: toolUse(textAt(event, 'tool_name')), answer: '' };
  if (type === 'message' && textAt(event, 'role') === 'assistant') return { piece: textAt(event, 'content') };
  return type === 'result' ? { tokens: sumAt(event, 'stats.total_tokens'), error: textAt(event, 'error.message') } : {};
};

const opencode: Reader = (event) => {
  const type = textAt(event, 'type');
  if (type === 'text') return { shown: textAt(event, 'part.text'), answer: textAt(event, 'part.text') };
  if (type === 'tool_use') return { shown: toolUse(textAt(event, 'part.tool')) };
  if (type === 'error') return { error: textAt(event, 'error.data.message') ?? textAt(event, 'error.name') ?? type };
  const parts = ['input', 'output', 'reasoning', 'cache.read', 'cache.write'].map((part) => `part.tokens.${part}`);
  return type === 'step_finish' ? { tokens: sumAt(event, 'part.tokens.total') || sumAt(event, ...parts) } : {};
};

export const READERS = { claude, codex, gemini, opencode } satisfies Record<string, Reader>;
