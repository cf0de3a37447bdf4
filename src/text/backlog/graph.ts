import type { GraphNode, LinkGraph } from '../../../core/links/graph.ts';
import { isPlanEnd, shortened } from '../../../core/model/graph/ends.ts';
import { dotText, mermaidText } from '../../../core/platform/text/markup.ts';
import { printable } from '../../../core/platform/text/printable.ts';
import { cutAtWord } from '../../../core/platform/text/words.ts';
import { lines } from '../style.ts';
import { fitRow } from '../table.ts';
import type { Renderer, View } from '../view.ts';

/** A diagram's boxes grow with their text. */
const LONGEST_LABEL = 48;

/** Past this depth a tree stops moving to the right. */
const DEEPEST_INDENT = 12;

const titleOf = ({ id, title }: GraphNode): string => title ?? (isPlanEnd(id) ? '(missing)' : '');

const labelOf = (node: GraphNode): string[] =>
  [`${shortened(node.id)}${node.status ? ` · ${node.status}` : ''}`, cutAtWord(titleOf(node), LONGEST_LABEL)].filter(
    Boolean,
  );

function mermaid({ nodes, edges }: LinkGraph): string {
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  return lines(
    'flowchart LR',
    nodes.map((node) => `  ${names.get(node.id)}["${labelOf(node).map(mermaidText).join('<br>')}"]`),
    edges.map(
      ({ from, type, to, origin }) =>
        `  ${names.get(from)} ${origin === 'prose' ? '-.->' : '-->'}|${type}| ${names.get(to)}`,
    ),
    '  style n0 stroke-width:3px',
  );
}

function dot({ id, nodes, edges }: LinkGraph): string {
  const name = (end: string): string => `"${dotText(end)}"`;
  return lines(
    'digraph links {',
    '  rankdir=LR;',
    '  node [shape=box];',
    nodes.map(
      (node) =>
        `  ${name(node.id)} [label="${labelOf(node).map(dotText).join('\\n')}"${node.id === id ? ', penwidth=3' : ''}];`,
    ),
    edges.map(
      ({ from, type, to, origin }) =>
        `  ${name(from)} -> ${name(to)} [label="${type}"${origin === 'prose' ? ', style=dotted' : ''}];`,
    ),
    '}',
  );
}

interface Branch {
  end: string;
  arrow: string;
  /** Whether the end is drawn in full somewhere else. */
  repeats: boolean;
}

/** Each edge hangs under the end from which it was followed. */
function branchesOf({ id, nodes, edges }: LinkGraph): Map<string, Branch[]> {
  const order = new Map(nodes.map((node, index) => [node.id, index]));
  const branches = new Map<string, Branch[]>([[id, []]]);
  for (const { from, type, to } of edges) {
    const outgoing = (order.get(from) ?? 0) <= (order.get(to) ?? 0);
    const [near, end] = outgoing ? [from, to] : [to, from];
    branches.get(near)?.push({ end, arrow: `${outgoing ? '→' : '←'} ${type}`, repeats: branches.has(end) });
    if (!branches.has(end)) branches.set(end, []);
  }
  return branches;
}

function tree(graph: LinkGraph, view: View): string {
  const { style } = view;
  const nodes = new Map(graph.nodes.map((node) => [node.id, node]));
  const branches = branchesOf(graph);
  const drawn: string[] = [];
  const waiting = [{ end: graph.id, repeats: false, lead: '', indent: '' }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { end, repeats, lead, indent } = next;
    const node = nodes.get(end) ?? { id: end, depth: 0 };
    const status = node.status && !repeats ? style.status(node.status, ` [${printable(node.status)}]`) : '';
    const head = `${style.dim(lead)}${style.bold(printable(shortened(end)))}${status}`;
    drawn.push(repeats ? head : fitRow(view, `${head} `, titleOf(node)).trimEnd());
    const children = (repeats ? [] : (branches.get(end) ?? [])).map((branch, index, { length }) => ({
      ...branch,
      lead: `${indent}${index === length - 1 ? '└' : '├'}─ ${branch.arrow} `,
      indent: node.depth < DEEPEST_INDENT ? `${indent}${index === length - 1 ? ' ' : '│'}  ` : indent,
    }));
    for (const child of children.reverse()) waiting.push(child);
  }
  return lines(drawn, graph.edges.length === 0 && '  (no links or references)');
}

export const graphText: Renderer<LinkGraph> = ({ result }, view) => {
  if (view.format === 'mermaid') return mermaid(result);
  return view.format === 'dot' ? dot(result) : tree(result, view);
};
