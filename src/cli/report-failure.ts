import { errorEnvelope } from '../../core/kernel/verbs/envelope.ts';
import { FindingsError } from '../../core/model/findings/findings-error.ts';
import { type AiwfError, asAiwfError } from '../../core/platform/errors/aiwf-error.ts';
import type { ExitStatus } from '../../core/platform/errors/codes.ts';
import { hintsFor } from '../../core/platform/errors/hints.ts';
import { findingsText } from '../text/findings.ts';
import { formatJson } from '../text/json.ts';
import { harmless, lines, type Style, styleFor } from '../text/style.ts';
import type { Console } from './console.ts';

function errorText(error: AiwfError, hints: string[], style: Style): string {
  if (error instanceof FindingsError) return `${findingsText(error.findings, { verbose: true })}Nothing was changed.\n`;
  const details = Object.entries(error.facts.details ?? {}).filter(([, value]) => String(value ?? '') !== '');
  return lines(
    `${style.red(`[${error.code}]`)} ${error.message}`,
    details.length > 0 && '  Details:',
    details.map(([key, value]) => `    ${key}: ${[value].flat().join(', ')}`),
    hints.map((hint) => `  ${style.cyan('Hint:')} ${hint}`),
  );
}

/** The flags are read from the raw arguments here, since parsing them may be what failed. */
export function reportFailure(cause: unknown, args: readonly string[], { stdout, stderr, env }: Console): ExitStatus {
  const error = asAiwfError(cause);
  const hints = args.includes('--no-hints') ? [] : hintsFor(error);
  const wantsJson = args.some(
    (word, index) => word === '--format=json' || (word === '--format' && args[index + 1] === 'json'),
  );
  if (wantsJson) stdout.write(formatJson(errorEnvelope(error, hints), args.includes('--pretty')));
  else stderr.write(harmless(errorText(error, hints, styleFor(stderr, env))));
  if (env.AIWF_DEBUG === '1' && cause instanceof Error) stderr.write(`${cause.stack}\n`);
  return error.exit;
}
