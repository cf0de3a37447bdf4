import type { Declaration, Parameter, Parameters } from '../../kernel/verbs/declaration.ts';
import { commonFlagsOf, isRepeatable } from '../../kernel/verbs/usage.ts';
import { CORE, NARROWED, NOT_OFFERED, ONLY_ADD, type ToolSet, WITHHELD } from './offer.ts';
import { helpFor, toolName } from './tool-words.ts';

/** A verb as an agent is offered it. */
export interface Tool {
  name: string;
  verb: string;
  description: string;
  readOnly: boolean;
  /** It may overwrite or remove something. */
  destructive: boolean;
  /** What the agent may give, by the verb's own names. None of them names a file. */
  parameters: Parameters;
  /** The input that it cannot choose. */
  fixed: Readonly<Record<string, unknown>>;
}

const MORE: Parameter = { help: 'From metadata.cut, for the rest of a long answer' };

const isFile = ({ type }: Parameter): boolean => type === 'file' || type === 'files';

const namesPathOrProgram = ({ complete, value = '' }: Parameter): boolean =>
  complete === 'path' || complete === 'validator' || ['path', 'file', 'folder'].includes(value);

/** In place of a file an agent gives its content, unless the verb takes the same as text already. */
function offered(name: string, parameter: Parameter, { parameters }: Declaration): Parameter | undefined {
  if (WITHHELD.includes(name)) return undefined;
  if (!isFile(parameter)) return namesPathOrProgram(parameter) ? undefined : parameter;
  if ('body' in parameters || 'text' in parameters) return undefined;
  const many = isRepeatable(parameter);
  return { ...parameter, type: many ? 'texts' : 'text', help: many ? parameter.help : 'The text, as markdown' };
}

function toolOf(verb: string, declaration: Declaration, set: ToolSet): Tool | undefined {
  const { effect, agents, description } = declaration;
  const { fixed = {}, summary = declaration.summary } = NARROWED[verb] ?? {};
  const readOnly = verb in NARROWED || effect === 'reads';
  const chosen = set === 'core' ? CORE[verb] : Object.keys(declaration.parameters);
  if (!chosen || NOT_OFFERED.test(verb) || (!readOnly && agents !== 'in-scope' && agents !== 'unscoped'))
    return undefined;

  const parameters: Record<string, Parameter> = {};
  for (const [name, declared] of Object.entries(declaration.parameters)) {
    const parameter = name in fixed || !chosen.includes(name) ? undefined : offered(name, declared, declaration);
    if (parameter) parameters[name] = parameter;
    else if (declared.required) return undefined;
  }
  const { dryRun } = commonFlagsOf(declaration);
  if (dryRun && set === 'all') parameters.dryRun = dryRun;
  if (readOnly && verb !== 'prime') parameters.more = MORE;
  return {
    name: toolName(verb),
    verb,
    description: helpFor(`${summary}. ${description ?? ''}`.trim(), parameters),
    readOnly,
    destructive: !readOnly && !ONLY_ADD.includes(verb),
    parameters,
    fixed,
  };
}

/** What only reads, and the changes that a scope governs. */
export const toolsOf = (verbs: Readonly<Record<string, Declaration>>, set: ToolSet = 'all'): Tool[] =>
  Object.entries(verbs).flatMap(([verb, declaration]) => toolOf(verb, declaration, set) ?? []);
