import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import type { LayeredFile } from '../../model/templates/layers.ts';
import type { YamlPath } from '../../platform/documents/edit-yaml.ts';
import { AiwfError, invalid, oneOf } from '../../platform/errors/aiwf-error.ts';
import { requirePlugin } from '../plugins/files.ts';
import { configuredProviders, type Provider, providersOf, requireProvider } from './agents/providers.ts';
import type { Agent, Call, Operation, Workflow } from './definition/format.ts';
import { isNeeded } from './definition/inputs.ts';
import { loadWorkflow } from './definition/load.ts';
import { refusalOf } from './definition/problems.ts';
import type { Footing, Problem, SourceFile } from './definition/source-file.ts';
import { requireWorkflowFile } from './files.ts';
import { referencesIn } from './language/references.ts';
import { OPERATION_INPUTS } from './operations/inputs.ts';
import { targetOf, verbCall } from './operations/names.ts';

/** A workflow with all that it stands on, read before its first step. */
export interface Assembly {
  name: string;
  /** The project in which it was found. It may run in another worktree. */
  home: string;
  workflow: Workflow;
  callees: ReadonlyMap<string, Assembly>;
  /** Empty unless it has an agent. */
  providers: ReadonlyMap<string, Provider>;
}

export interface Inspection {
  /** Absent if a part could not be read. */
  assembly?: Assembly;
  problems: Problem[];
  footing: Footing[];
}

/** Without `commands`, the verbs that operations name are not looked up. `providers` are beside the project's own. */
type Place = Pick<Context, 'root' | 'commands'> & Partial<Pick<Assembly, 'providers'>>;

const MOST_NESTED_CALLS = 20;

/** Runs a check, and reports its refusal as a problem at that place in the file. */
function judge(source: SourceFile, at: YamlPath, kind: Problem['kind'], check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof AiwfError)) throw error;
    const { message, code, facts } = error;
    const isUnsupported = code === 'WORKFLOW.VALIDATION.UNSUPPORTED_STATE';
    source.report(at, { kind: isUnsupported ? 'unsupported-state' : kind, message, ...facts });
  }
}

const namesOf = (declared: { name: string }[]): string[] => declared.map(({ name }) => name);

function checkCall({ inputs }: Call, { name, workflow }: Assembly): void {
  for (const key of Object.keys(inputs)) oneOf(`input of ${name}`, key, namesOf(workflow.inputs));
  const absent = namesOf(workflow.inputs.filter(isNeeded)).filter((key) => !Object.hasOwn(inputs, key));
  if (absent.length > 0) throw invalid(`${name} needs ${absent.join(', ')}`, 'Give each under inputs');
}

function checkOperation({ root, commands }: Place, source: SourceFile, at: YamlPath, state: Operation): void {
  const target = targetOf(state.operation);
  if (target.kind === 'verb') {
    if (commands) verbCall(commands, target.operation, state.inputs);
  } else if (target.kind === 'plugin') {
    judge(source, at, 'unsupported-state', () => {
      const { path } = requirePlugin(root, target.name);
      source.footing.push({ path, content: readFileSync(resolve(root, path)) });
    });
  } else {
    const { shape } = OPERATION_INPUTS[target.kind];
    const [among, given] = [Object.keys(shape), Object.keys(state.inputs)];
    for (const key of given.filter((candidate) => !among.includes(candidate))) {
      const message = `${target.kind} has no input '${key}', which is ignored`;
      source.report([...at.slice(0, -1), 'inputs', key], {
        kind: 'unknown-key',
        message,
        nearest: { given: key, among },
      });
    }
    const [needed = ''] = among;
    if (!given.includes(needed)) throw invalid(`${target.kind} needs ${needed}`, 'Give it under inputs');
  }
}

function checkProvider(
  { root, providers: given = new Map() }: Place,
  source: SourceFile,
  { provider }: Agent,
): Assembly['providers'] {
  const providers = new Map([...providersOf(root), ...given]);
  source.footing.push({ path: `${CONFIG_FILE}#providers`, content: JSON.stringify(configuredProviders(root)) });
  if (referencesIn(provider).length === 0) requireProvider(providers, provider);
  return providers;
}

/** Reads a workflow and all that it calls, and finds what is wrong with any of them. */
export function inspect(place: Place, top: LayeredFile): Inspection {
  const { root } = place;
  const finished = new Map<string, Assembly | undefined>();

  function read(file: LayeredFile, trail: string[], caller?: SourceFile): { assembly?: Assembly; source: SourceFile } {
    const { source, workflow } = loadWorkflow(root, file, caller);
    const callees = new Map<string, Assembly>();
    let providers: Assembly['providers'] = new Map();

    function follow(call: Call, at: YamlPath): void {
      const next = requireWorkflowFile(root, call.workflow);
      const path = [...trail, next.name];
      if (trail.includes(next.name))
        throw invalid(`workflows call each other in a circle: ${path.join(' → ')}`, 'To repeat work, use a loop');
      if (path.length > MOST_NESTED_CALLS) throw invalid(`calls may be nested ${MOST_NESTED_CALLS} deep at most`);
      if (!finished.has(next.name)) finished.set(next.name, read(next, path, source).assembly);
      const callee = finished.get(next.name);
      if (!callee) return;
      callees.set(call.workflow, callee);
      judge(source, at, 'unknown-key', () => {
        for (const key of Object.keys(call.outputs))
          oneOf(`output of ${callee.name}`, key, namesOf(callee.workflow.outputs));
      });
      checkCall(call, callee);
    }

    for (const [name, state] of workflow?.states ?? []) {
      const at = (key: string): YamlPath => ['states', name, key];
      if (state.type === 'call_workflow') judge(source, at('workflow'), 'bad-call', () => follow(state, at('outputs')));
      if (state.type === 'operation')
        judge(source, at('operation'), 'bad-call', () => checkOperation(place, source, at('operation'), state));
      if (state.type === 'agent') {
        judge(source, at('provider'), 'bad-field', () => {
          providers = checkProvider(place, source, state);
        });
      }
    }
    return { source, assembly: workflow && { name: file.name, home: root, workflow, callees, providers } };
  }

  const { assembly, source } = read(top, [top.name]);
  return { assembly, problems: source.problems, footing: source.footing };
}

/** The workflow of that name, if it can run. */
export function assemble(place: Place, name: string): Required<Inspection> {
  const { assembly, problems, footing } = inspect(place, requireWorkflowFile(place.root, name));
  const refusal = refusalOf(problems);
  if (refusal || !assembly) throw refusal;
  return { assembly, problems, footing };
}
