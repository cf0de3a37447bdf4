import jsep from 'jsep';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { filled, type Lookup } from './references.ts';

const MOST_ROUNDS = 10_000;

const OPERATORS: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / b),
};

function evaluate(expression: jsep.Expression): number {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Literal' && Number.isInteger(node.value)) return node.value as number;
  if (node.type !== 'BinaryExpression' || !Object.hasOwn(OPERATORS, node.operator)) throw new SyntaxError();
  return OPERATORS[node.operator]?.(evaluate(node.left), evaluate(node.right)) ?? 0;
}

const unfit = (fault: string): AiwfError => new AiwfError('EXECUTION.WORKFLOW.FAILED', `max_iterations ${fault}`);

/** The value of a `max_iterations`: whole numbers and references, joined by the four operators. */
export function calculated(text: string, lookup: Lookup): number {
  const sum = filled(text, (reference) => {
    const value = String(lookup(reference)).trim();
    if (!/^\d+$/.test(value)) throw unfit(`needs ${reference.join('.')} to be a whole number`);
    return value;
  });
  try {
    // For the sake of conditions, a hyphen that touches a word is read as part of it.
    return evaluate(jsep(sum.replaceAll('-', ' - ')));
  } catch {
    throw unfit(`must be a whole number or a sum, not '${text}'`);
  }
}

export function roundLimit(text: string, lookup: Lookup): number {
  const limit = calculated(text, lookup);
  if (!(limit >= 0 && limit <= MOST_ROUNDS)) throw unfit(`must be between 0 and ${MOST_ROUNDS}, not ${limit}`);
  return limit;
}
