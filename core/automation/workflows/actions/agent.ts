import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { cutAtWord, oneLine } from '../../../platform/text/words.ts';
import { flagsOf, requireProvider } from '../agents/providers.ts';
import { READERS, type Reader } from '../agents/transcripts.ts';
import type { Agent } from '../definition/format.ts';
import { failure } from '../engine/attempt.ts';
import { launch } from '../engine/command.ts';
import type { Attempt, Occasion, Run } from '../engine/run.ts';
import { filledData, parsedJson, valueAt } from '../language/json.ts';
import { filled } from '../language/references.ts';

const PROMPT_ARGUMENT = '{{prompt}}';
const PLAIN_LINES_KEPT = 100_000;

/** Follows an agent's output as it comes. Lines that are no events are its answer, if it gives no other. */
class Transcript {
  tokens = 0;
  error?: string;
  #answer?: string;
  #plain: string[] = [];
  #unshown = '';
  #lastShown?: string;

  constructor(
    readonly read: Reader,
    readonly show: (text: string) => void,
  ) {}

  readonly take = (line: string): void => {
    const event = parsedJson(line);
    if (valueAt(event, ['type']) === undefined) {
      if (this.#plain.length < PLAIN_LINES_KEPT) this.#plain.push(line);
      this.#show(line);
      return;
    }
    const { shown, answer, piece, tokens = 0, error } = this.read(event);
    if (shown) this.#show(shown);
    this.#answer = piece === undefined ? (answer ?? this.#answer) : (this.#answer ?? '') + piece;
    this.#unshown += piece ?? '';
    this.tokens += tokens;
    this.error ??= error;
  };

  #show(text: string): void {
    if (this.#unshown) this.show(this.#unshown.trimEnd());
    this.#unshown = '';
    this.#lastShown = text;
    this.show(text);
  }

  /** Gives the answer, and shows it if that has not been done. */
  finish(): string {
    const last = this.#unshown || this.#answer;
    if (last && !this.#lastShown?.endsWith(last)) this.show(last.trimEnd());
    return this.#answer ?? this.#plain.join('\n');
  }
}

/** Agents like to put their JSON in a code fence, with a word or two around it. */
function jsonIn(answer: string): string | undefined {
  const fenced = /^```\w*[ \t]*\r?\n(.*?)^```/ms.exec(answer)?.[1] ?? '';
  return [answer, fenced].find((text) => parsedJson(text) !== undefined)?.trim();
}

export async function runAgent(run: Run, agent: Agent, occasion: Occasion): Promise<Attempt> {
  const { what, prefix } = occasion;
  const provider = requireProvider(run.assembly.providers, filled(agent.provider, run.strictLookup));
  const { output_format: wanted = agent.output_format, ...options } = filledData(agent.options, run.strictLookup);
  const prompt = filled(agent.prompt, run.strictLookup);
  const words = [...provider.command, ...flagsOf({ ...provider.options, ...options })];
  const transcript =
    provider.output === 'text' ? undefined : new Transcript(READERS[provider.output], (text) => run.say(text, prefix));

  const ended = await launch(
    run,
    {
      command: words.map((word, at) => (provider.command[at] === PROMPT_ARGUMENT ? prompt : word).replaceAll('\0', '')),
      input: provider.command.includes(PROMPT_ARGUMENT) ? '' : prompt,
      shown: words.join(' '),
      dir: agent.dir,
      timeout: agent.timeout,
      leavesNothing: true,
      onOutput: transcript?.take,
    },
    occasion,
  );
  const answer = transcript?.finish() ?? ended.stdout;
  const json = jsonIn(answer);
  const result = { ...ended, stdout: answer, tokens: transcript?.tokens, response: json && parsedJson(json) };
  const fail = (why: string): Attempt => failure(new AiwfError('EXECUTION.COMMAND.FAILED', `${what} ${why}`), result);

  if (transcript?.error) return fail(`failed: ${cutAtWord(oneLine(run.mask(transcript.error)), 200)}`);
  if (ended.error || wanted !== 'json') return result;
  return json === undefined ? fail('did not answer with JSON') : { ...result, stdout: json };
}
