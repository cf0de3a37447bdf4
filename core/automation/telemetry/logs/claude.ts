import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { countOf, fieldsOf, type LogFormat, logsUnder, textOf, timeOf } from './format.ts';

function homes(): string[] {
  const { CLAUDE_CONFIG_DIR, XDG_CONFIG_HOME } = process.env;
  if (CLAUDE_CONFIG_DIR) return CLAUDE_CONFIG_DIR.split(',').flatMap((folder) => folder.trim() || []);
  return [join(homedir(), '.claude'), join(XDG_CONFIG_HOME || join(homedir(), '.config'), 'claude')];
}

/** A message is logged once for each block of its content, and again by sidechains and resumed sessions. */
export const claudeLogs: LogFormat = {
  agent: 'claude',
  files: () => homes().flatMap((home) => logsUnder(join(home, 'projects'), /\.jsonl$/)),
  marks: ['"assistant"', '"compact_boundary"'],
  *entriesOf(line, { file, isOurs }) {
    const branch = textOf(line.gitBranch);
    if (!isOurs({ cwd: textOf(line.cwd), branch })) return;
    const session = textOf(line.sessionId) ?? basename(file, '.jsonl');
    const seen = { session, time: timeOf(line), branch, isCopy: line.isSidechain === true };
    const lineKey = textOf(line.uuid) ?? `${session} ${seen.time}`;
    if (line.subtype === 'compact_boundary') yield { ...seen, key: lineKey, compactions: 1 };

    const message = fieldsOf(line.message);
    const model = textOf(message.model);
    if (line.type !== 'assistant' || model === '<synthetic>') return;
    const key = textOf(message.id) ?? lineKey;
    const blocks = Array.isArray(message.content) ? message.content.map(fieldsOf) : [];
    const tools = blocks.filter(({ type }) => type === 'tool_use');
    for (const { id, name } of tools)
      yield { ...seen, key: `${key} ${textOf(id) ?? textOf(name)}`, model, tool: textOf(name), tool_calls: 1 };

    if (!message.usage) return;
    const usage = fieldsOf(message.usage);
    yield {
      ...seen,
      key,
      model,
      tool: textOf(tools[0]?.name),
      input_tokens: countOf(usage.input_tokens),
      cache_write_tokens: countOf(usage.cache_creation_input_tokens),
      cache_read_tokens: countOf(usage.cache_read_input_tokens),
      output_tokens: countOf(usage.output_tokens),
      model_calls: 1,
    };
  },
};
