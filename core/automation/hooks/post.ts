import { createHmac } from 'node:crypto';
import { VERSION } from '../../platform/version.ts';
import type { Post } from './entries.ts';
import type { Delivery } from './outbox.ts';

const DEFAULT_TIMEOUT_MS = 15_000;

/** Standard Webhooks writes a key as `whsec_` and base64. Any other secret is the key as it stands. */
const keyOf = (secret: string): Buffer =>
  secret.startsWith('whsec_') ? Buffer.from(secret.slice('whsec_'.length), 'base64') : Buffer.from(secret);

/** Posts an event once, and says why if it was not taken. Nothing that the receiver says is kept but its status. */
export async function post(
  { post: url, secret_env, timeout = DEFAULT_TIMEOUT_MS }: Post & { timeout?: number },
  { id, event }: Delivery,
): Promise<string | undefined> {
  const secret = secret_env && process.env[secret_env];
  if (secret_env && !secret) return `${secret_env} is not set`;
  const [body, timestamp] = [JSON.stringify(event), String(Math.floor(Date.now() / 1000))];
  const signature = secret && createHmac('sha256', keyOf(secret)).update(`${id}.${timestamp}.${body}`).digest('base64');
  const headers = {
    'content-type': 'application/json',
    'user-agent': `aiwf/${VERSION}`,
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    ...(signature && { 'webhook-signature': `v1,${signature}` }),
  };
  const signal = AbortSignal.timeout(Math.ceil(timeout) || DEFAULT_TIMEOUT_MS);
  try {
    const response = await fetch(url, { method: 'POST', headers, body, redirect: 'manual', signal });
    await response.body?.cancel();
    if (response.ok) return undefined;
    return `the answer was ${response.status}${response.headers.has('location') ? ', and redirects are not followed' : ''}`;
  } catch (error) {
    if (signal.aborted) return `no answer in ${timeout / 1000} s`;
    const { code, message } = Object(Object(error).cause ?? error);
    return `it cannot be reached (${code ?? message})`;
  }
}
