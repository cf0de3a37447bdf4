import type * as TreeSitter from 'web-tree-sitter';
import type { Language, Rule } from './languages.ts';
import type { CodeSymbol } from './symbol.ts';

interface Scope {
  names: string[];
  /** Whether a function here is a method. */
  inType: boolean;
  depth: number;
}

/**
 * What a syntax tree declares, in the order of the text. Bodies of functions are not entered.
 * This is sent to another thread as text, so it may use nothing from outside itself.
 */
export function symbolsUnder(root: TreeSitter.Node, { declarations, wrappers }: Language): CodeSymbol[] {
  const DEEPEST = 40;
  const NAME = /^[\p{L}\p{M}\p{N}_$#.]*$/u;
  const symbols: CodeSymbol[] = [];

  /** `Charge` from Go's `(c *Charge[T])` or Rust's `&pay::Charge<T>`. */
  const typeIn = (text = ''): string[] =>
    text
      .split(/[<[]/, 1)[0]
      ?.match(/[\p{L}\p{N}_]+/gu)
      ?.slice(-1) ?? [];

  function declare(node: TreeSitter.Node, rule: Rule, scope: Scope): void {
    const value = rule.value && node.childForFieldName(rule.value[0]);
    const kindOfValue = value ? rule.value?.[1][value.type] : undefined;
    const declared = kindOfValue ?? rule.kind;
    const isCallable = declared === 'function' || declared === 'method';
    const kind = isCallable ? (scope.inType || rule.receiver ? 'method' : 'function') : declared;
    const isVariable = rule.keyword && node.parent?.firstChild?.type !== rule.keyword;
    if ((rule.value && !kind) || (kind === 'constant' && (scope.inType || isVariable))) return;

    const owner = [...scope.names, ...(rule.receiver ? typeIn(node.childForFieldName(rule.receiver)?.text) : [])];
    const written = node
      .childrenForFieldName(rule.name ?? 'name')
      .map(({ text }) => text.replace(rule.strip ?? '', ''));
    const names = written.filter((name) => NAME.test(name) && (rule.named?.test(name) ?? true));
    const [line, end_line] = [node.startPosition.row + 1, node.endPosition.row + 1];
    for (const name of names)
      if (kind && name) symbols.push({ name: [...owner, name].join('.'), kind, line, end_line });

    if (isCallable || (names.length === 0 && !rule.receiver)) return;
    const holder = value && kindOfValue ? value : node;
    const inner = {
      names: [...owner, ...names.slice(0, 1).filter(Boolean)],
      inType: Boolean(rule.receiver || (kind && names[0])),
    };
    visit(holder.childForFieldName('body') ?? holder, { ...scope, ...inner });
  }

  function visit(parent: TreeSitter.Node, outer: Scope): void {
    if (outer.depth > DEEPEST) return;
    const scope = { ...outer, depth: outer.depth + 1 };
    for (const node of parent.namedChildren) {
      const rule = declarations[node.type];
      // What is indented inside an error has lost its owner, and may well be local to a function.
      if (parent.isError && scope.names.length === 0 && node.startPosition.column > 0) continue;
      if (rule) declare(node, rule, scope);
      else if (node.isError || wrappers.includes(node.type)) visit(node, scope);
    }
  }

  visit(root, { names: [], inType: false, depth: 0 });
  return symbols;
}
