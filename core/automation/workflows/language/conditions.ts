import jsep from 'jsep';
import type { Datum, Lookup, Reference } from './references.ts';

interface Condition {
  references: Reference[];
  holds(lookup: Lookup): boolean;
}

type Evaluator = (lookup: Lookup) => Datum;

const isNumeric = (value: Datum): boolean => /^-?\d+(\.\d+)?$/.test(String(value).trim());
const isTrue = (value: Datum): boolean => !['', 'false', '0'].includes(String(value));

/** Two texts are compared as texts, so that the versions 1.1 and 1.10 differ. */
const equal = (a: Datum, b: Datum): boolean =>
  typeof a === 'number' || typeof b === 'number'
    ? isNumeric(a) && isNumeric(b) && Number(a) === Number(b)
    : String(a) === String(b);

const less = (a: Datum, b: Datum): boolean => isNumeric(a) && isNumeric(b) && Number(a) < Number(b);
const atMost = (a: Datum, b: Datum): boolean => isNumeric(a) && isNumeric(b) && Number(a) <= Number(b);
const either = (a: Datum, b: Datum): boolean => isTrue(a) || isTrue(b);
const both = (a: Datum, b: Datum): boolean => isTrue(a) && isTrue(b);

const OPERATORS: Record<string, (a: Datum, b: Datum) => boolean> = {
  or: either,
  '||': either,
  and: both,
  '&&': both,
  '==': equal,
  '!=': (a, b) => !equal(a, b),
  '<': less,
  '<=': atMost,
  '>': (a, b) => less(b, a),
  '>=': (a, b) => atMost(b, a),
  contains: (a, b) => String(a).includes(String(b)),
};

jsep.addBinaryOp('or', 1);
jsep.addBinaryOp('and', 2);
jsep.addBinaryOp('contains', 6);
jsep.addUnaryOp('not');
// There is no subtraction, and states have names such as run-tests. So -1 is parsed as a name too.
jsep.addIdentifierChar('-');

function referenceOf(expression: jsep.Expression): Reference {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Identifier') return [node.name];
  if (node.type !== 'MemberExpression') throw new SyntaxError('it is not one comparison, or several that are joined');
  const key = node.computed ? node.property.value : node.property.name;
  if (key === undefined) throw new SyntaxError('a name in brackets must be in quotes');
  return [...referenceOf(node.object), String(key)];
}

function compile(expression: jsep.Expression, references: Reference[]): Evaluator {
  const node = expression as jsep.CoreExpression;
  if (node.type === 'Literal') return () => (node.value ?? '') as Datum;
  if (node.type === 'UnaryExpression' && (node.operator === '!' || node.operator === 'not')) {
    const operand = compile(node.argument, references);
    return (lookup) => !isTrue(operand(lookup));
  }
  if (node.type === 'Identifier' && isNumeric(node.name)) return () => Number(node.name);
  if (node.type === 'BinaryExpression') {
    const operator = OPERATORS[node.operator];
    if (!operator) throw new SyntaxError(`${node.operator} is not an operator here`);
    const [left, right] = [compile(node.left, references), compile(node.right, references)];
    return (lookup) => operator(left(lookup), right(lookup));
  }
  const reference = referenceOf(node);
  references.push(reference);
  return (lookup) => lookup(reference);
}

/** Throws if the text is not a condition. */
export function parseCondition(text: string): Condition {
  const references: Reference[] = [];
  const evaluate = compile(jsep(text), references);
  return { references, holds: (lookup) => isTrue(evaluate(lookup)) };
}
