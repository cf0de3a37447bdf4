import type { Declaration, Parameter, Parameters } from '../../kernel/verbs/declaration.ts';
import { commonFlagsOf, flagName, isRepeatable } from '../../kernel/verbs/usage.ts';

/** A verb as an agent is offered it. */
export interface Tool {
  name: string;
  verb: string;
  description: string;
  readOnly: boolean;
  /** What the agent may give, by the verb's own names. None of them names a file. */
  parameters: Parameters;
  /** The input that it cannot choose. */
  fixed: Readonly<Record<string, unknown>>;
}

/** They change nothing, but run the project's validators, look into other projects, or are for shells. */
const NOT_OFFERED = /^(?:contract verify$|workspace |completion$)/;

/** Verbs that only read once this input is fixed, and what to say of that. */
const NARROWED: Readonly<Record<string, { fixed: Tool['fixed']; summary?: string }>> = {
  check: {
    fixed: { fast: true, since: undefined, commitMsg: undefined, verbose: undefined },
    summary: "Judge the plan's files, and list what is wrong with them",
  },
  doctor: { fixed: { selfCheck: false }, summary: 'Look for trouble in the installation, the hooks and the plan' },
  'render roadmap': { fixed: { write: false } },
  catalog: { fixed: { out: undefined } },
};

/** Who acts and where is the server's to say. The rest are for humans, or for text on a terminal. */
const WITHHELD = ['actor', 'principal', 'root', 'workspace', 'force', 'auditOnly', 'format', 'noTrunc'];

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

function toolOf(verb: string, declaration: Declaration): Tool | undefined {
  const { effect, agents, description } = declaration;
  const { fixed = {}, summary = declaration.summary } = NARROWED[verb] ?? {};
  const readOnly = verb in NARROWED || (effect === 'reads' && !NOT_OFFERED.test(verb));
  if (!readOnly && agents !== 'in-scope' && agents !== 'unscoped') return undefined;

  const parameters: Record<string, Parameter> = {};
  for (const [name, declared] of Object.entries(declaration.parameters)) {
    const parameter = name in fixed ? undefined : offered(name, declared, declaration);
    if (parameter) parameters[name] = parameter;
    else if (declared.required) return undefined;
  }
  const { dryRun } = commonFlagsOf(declaration);
  return {
    name: `aiwf_${verb.replace(/[ -]/g, '_')}`,
    verb,
    description: [`${summary}.`, description].filter(Boolean).join(' '),
    readOnly,
    parameters: { ...parameters, ...(dryRun && { dryRun }) },
    fixed,
  };
}

/** What only reads, and the changes that a scope governs. */
export const toolsOf = (verbs: Readonly<Record<string, Declaration>>): Tool[] =>
  Object.entries(verbs).flatMap(([verb, declaration]) => toolOf(verb, declaration) ?? []);

/** What a tool calls a parameter: `dependsOn` is `depends_on`, and `bodyFile`, which holds the text itself, is `body`. */
export const argumentName = (name: string): string => flagName(name.replace(/File$/, '')).replaceAll('-', '_');
