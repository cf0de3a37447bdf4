import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { findProgram } from '../../../platform/programs/find-program.ts';
import type { Operation } from '../definition/format.ts';
import { success } from '../engine/attempt.ts';
import { launch } from '../engine/command.ts';
import type { Attempt, Occasion, Run } from '../engine/run.ts';
import { request } from './http.ts';
import { OPERATION_INPUTS, readInputs } from './inputs.ts';

const APPLE_SCRIPT = ['on run argv', 'display notification (item 2 of argv) with title (item 1 of argv)', 'end run'];

/** The title and the message follow as arguments, so that neither is ever code. */
const NOTIFIER =
  process.platform === 'darwin'
    ? ['osascript', ...APPLE_SCRIPT.flatMap((line) => ['-e', line]), '--']
    : ['notify-send', '--'];

export async function notify(run: Run, { inputs, timeout }: Operation, occasion: Occasion): Promise<Attempt> {
  const { backend, webhook_url: url, ...texts } = readInputs(OPERATION_INPUTS['notify.send'], inputs);
  const [title, message] = [run.mask(texts.title || run.workflow.name), run.mask(texts.message)];
  const [notifier = ''] = NOTIFIER;
  run.say(`${title}: ${message}`, occasion.prefix);
  switch (backend ?? (url ? 'webhook' : findProgram(notifier, '/') ? 'desktop' : 'terminal')) {
    case 'webhook': {
      if (!url) throw new AiwfError('EXECUTION.OPERATION.FAILED', 'the webhook backend needs inputs.webhook_url');
      const body = { workflow: run.workflow.name, title, message, text: `${title}: ${message}` };
      return request(run, { inputs: { url, body }, timeout }, occasion);
    }
    case 'desktop': {
      const command = [...NOTIFIER, title, message].map((word) => word.replaceAll('\0', ''));
      return launch(run, { command, input: '', timeout, shown: notifier }, occasion);
    }
    case 'terminal':
      return success();
  }
}
