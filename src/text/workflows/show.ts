import type { Ending, Input } from '../../../core/automation/workflows/definition/format.ts';
import type { ShownState, ShownWorkflow } from '../../../core/automation/workflows/show.ts';
import { linesOf } from '../../../core/platform/documents/sections.ts';
import { mermaidText } from '../../../core/platform/text/markup.ts';
import { findingLine } from '../findings.ts';
import { type Line, lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer, View } from '../view.ts';

const labelOf = ({ on, when }: ShownState['next'][number]): string =>
  on === 'transition' ? (when ?? 'otherwise') : on;

const endingText = ({ status, message }: Partial<Ending>): string => [status, message].filter(Boolean).join(': ');

function mermaid({ initial, states }: ShownWorkflow): string {
  const ids = new Map<string | Ending, string>();
  const nodes: string[] = [];
  const idOf = (to: string | Ending, shape: string[] = typeof to === 'string' ? ['[', ']'] : ['([', '])']): string => {
    const known = ids.get(to);
    if (known) return known;
    const id = `n${ids.size}`;
    ids.set(to, id);
    nodes.push(`  ${id}${shape[0]}"${mermaidText(typeof to === 'string' ? to : endingText(to))}"${shape[1]}`);
    return id;
  };
  const shapes: Partial<Record<ShownState['type'], string[]>> = {
    step: ['[', ']'],
    terminal: ['([', '])'],
    parallel: ['{{', '}}'],
  };
  for (const { name, type } of states) idOf(name, shapes[type] ?? ['[[', ']]']);
  const edges = states.flatMap(({ name, next }) =>
    next.map(
      (edge) =>
        `  ${idOf(name)} ${edge.on === 'failure' ? '-.->' : '-->'}|"${mermaidText(labelOf(edge))}"| ${idOf(edge.to)}`,
    ),
  );
  const entry = initial && `  start(( )) --> ${idOf(initial)}`;
  return lines('flowchart TD', nodes, entry || undefined, edges);
}

function inputRow({ name, type, required, default: usual, validation, description = '' }: Input): string[] {
  const need = usual === undefined ? (required ? 'required' : 'optional') : `default ${usual}`;
  return [`  ${name}`, validation?.enum?.join('|') ?? type, need, description];
}

function stateLines(state: ShownState, { style }: View): Line {
  const { name, type, description, command, summary, next } = state;
  const facts = [type !== 'step' && type, type === 'terminal' && endingText(state), description].filter(Boolean);
  return [
    `  ${style.bold(name)}${facts.length > 0 ? `  ${style.dim(facts.join(' · '))}` : ''}`,
    command !== undefined && linesOf(command).map((line, index) => `    ${index === 0 ? '$' : ' '} ${line}`),
    summary !== undefined && linesOf(summary).map((line) => `    ${line}`),
    next.map((edge) => `    ${labelOf(edge)} → ${typeof edge.to === 'string' ? edge.to : `(${endingText(edge.to)})`}`),
  ];
}

export const workflowText: Renderer<ShownWorkflow> = ({ result: workflow, findings = [] }, view) => {
  const { style } = view;
  if (findings.length > 0) view.warn(lines(findings.map(findingLine)));
  if (view.format === 'mermaid') return mermaid(workflow);
  const { name, description, path, inputs, initial, states } = workflow;
  return lines(
    `${style.bold(name)}${description ? ` — ${description}` : ''}`,
    style.dim(path),
    inputs.length > 0 && ['', style.bold('Inputs'), table(view, inputs.map(inputRow), { shrink: 3 })],
    '',
    style.bold(`States, from ${initial}`),
    states.map((state) => stateLines(state, view)),
  );
};
