import { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { capture } from '../../../platform/programs/capture.ts';
import type { Operation } from '../definition/format.ts';
import { failure, success, timeoutError } from '../engine/attempt.ts';
import { withinTime } from '../engine/interruption.ts';
import type { Attempt, Occasion, Run } from '../engine/run.ts';
import { parsedJson } from '../language/json.ts';
import { OPERATION_INPUTS, readInputs } from './inputs.ts';

const USUAL_TIMEOUT_MS = 30_000;

async function bodyOf({ body }: Response): Promise<string> {
  if (!body) return '';
  const stream = Readable.from(body, { objectMode: false });
  const text = capture([stream]);
  await finished(stream);
  return text();
}

/** Only the cause is told: the error's own message can quote a header or the address, and either may be a secret. */
const causeOf = ({ cause }: Error): string =>
  cause instanceof Error
    ? cause.message || String(Object(cause).code)
    : 'its method, headers or address cannot be sent';

/** A redirect is not followed, since the headers would go with it. */
export async function request(
  run: Run,
  state: Pick<Operation, 'inputs' | 'timeout'>,
  { what, signal, prefix }: Occasion,
): Promise<Attempt> {
  const { url, headers, body, ...inputs } = readInputs(OPERATION_INPUTS['http.request'], state.inputs);
  const method = inputs.method?.toUpperCase() || (body ? 'POST' : 'GET');
  const timeout = inputs.timeout || state.timeout || USUAL_TIMEOUT_MS;
  const { origin } = new URL(url);
  const failed = (why: string): AiwfError => new AiwfError('EXECUTION.OPERATION.FAILED', run.mask(`${what} ${why}`));

  async function send(timed: AbortSignal): Promise<Attempt> {
    const sent = new Headers(headers);
    if (typeof body === 'object' && !sent.has('content-type')) sent.set('content-type', 'application/json');
    const payload = typeof body === 'object' ? JSON.stringify(body) : String(body ?? '') || undefined;
    const answer = await fetch(url, { method, headers: sent, body: payload, redirect: 'manual', signal: timed });
    const { status, ok } = answer;
    const text = await bodyOf(answer);
    const response = {
      status_code: status,
      headers: Object.fromEntries(answer.headers),
      body: text,
      json: parsedJson(text),
    };
    run.say(`${method} ${origin}: ${status}`, prefix);
    const result = { stdout: text, response };
    return ok
      ? success(result)
      : failure(failed(`was answered ${status} by ${origin}`), { ...result, exitCode: status });
  }

  const { value, timedOut } = await withinTime(timeout, signal, (timed) =>
    send(timed).catch((error) => failure(failed(`got no answer from ${origin}: ${causeOf(error)}`))),
  );
  return timedOut ? failure(timeoutError(what, timeout)) : value;
}
