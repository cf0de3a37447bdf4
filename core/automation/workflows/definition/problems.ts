import type { Finding } from '../../../model/findings/finding.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { ErrorCode } from '../../../platform/errors/codes.ts';
import { hintsFor } from '../../../platform/errors/hints.ts';
import { compareText } from '../../../platform/text/words.ts';
import type { Problem } from './source-file.ts';

const CODES: Partial<Record<Problem['kind'], ErrorCode>> = {
  'missing-state': 'WORKFLOW.VALIDATION.MISSING_STATE',
  'unsupported-state': 'WORKFLOW.VALIDATION.UNSUPPORTED_STATE',
};

const isHarmless = ({ kind }: Problem): boolean => kind === 'unknown-key' || kind === 'unreachable-state';
const isWarning = (problem: Problem): boolean => isHarmless(problem) || problem.kind === 'unsupported-state';

const sentence = ({ file, line, message }: Problem): string => `${file}, line ${line}: ${message}`;

/** In the order of the file. A template that is used twice has its problems once. */
const tidied = (problems: Problem[]): Problem[] =>
  [...new Map(problems.map((problem) => [sentence(problem), problem])).values()].sort(
    (a, b) => compareText(a.file, b.file) || a.line - b.line,
  );

function errorOf(problem: Problem, others: Problem[] = []): AiwfError {
  const { kind, file, line, column, field, nearest, hint } = problem;
  return new AiwfError(CODES[kind] ?? 'WORKFLOW.VALIDATION.INVALID', [problem, ...others].map(sentence).join('\n  '), {
    details: { file, line, column, field },
    nearest,
    hint,
  });
}

export const findingsOf = (problems: Problem[]): (Finding & Pick<Problem, 'column' | 'field'>)[] =>
  tidied(problems).map((problem) => {
    const { kind, message, file, line, column, field } = problem;
    const severity = isWarning(problem) ? 'warning' : 'error';
    const hint = hintsFor(errorOf(problem)).join(' ') || undefined;
    return { code: `workflow-${kind}`, severity, message, path: file, line, column, field, hint };
  });

/** One error that has all that keeps a workflow from running, and the hints for the first. */
export function refusalOf(problems: Problem[]): AiwfError | undefined {
  const [first, ...others] = tidied(problems).filter((problem) => !isHarmless(problem));
  return first && errorOf(first, others);
}
