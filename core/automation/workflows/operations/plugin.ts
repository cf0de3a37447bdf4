import { resolve } from 'node:path';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { cutAtWord, oneLine } from '../../../platform/text/words.ts';
import { requirePlugin } from '../../plugins/files.ts';
import { requireEnabled } from '../../plugins/switches.ts';
import type { Operation } from '../definition/format.ts';
import { failure } from '../engine/attempt.ts';
import { launch } from '../engine/command.ts';
import type { Attempt, Occasion, Run } from '../engine/run.ts';
import { datumAt, parsedJson } from '../language/json.ts';

export async function runPlugin(
  run: Run,
  { name, operation }: { name: string; operation: string },
  { inputs, dir, timeout }: Operation,
  occasion: Occasion,
): Promise<Attempt> {
  const { home } = run.assembly;
  const { path } = requirePlugin(home, name);
  requireEnabled(name);
  const input = `${JSON.stringify({ version: 1, operation, inputs })}\n`;
  const ended = await launch(run, { command: [resolve(home, path)], input, dir, timeout, shown: path }, occasion);

  const answer = parsedJson(ended.stdout);
  const complaint = datumAt(answer, ['error']);
  const fail = (why: string): Attempt =>
    failure(new AiwfError('EXECUTION.OPERATION.FAILED', `${occasion.what} failed: the plugin ${name} ${why}`), ended);
  if (complaint) return fail(`said: ${cutAtWord(oneLine(run.mask(String(complaint))), 200)}`);
  return ended.error || answer !== undefined ? ended : fail('did not answer with JSON');
}
