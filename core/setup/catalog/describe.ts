import { HARVEST_KINDS } from '../../backlog/stash/harvest-kinds.ts';
import type { Declaration } from '../../kernel/verbs/declaration.ts';
import { spell, usageOf } from '../../kernel/verbs/usage.ts';
import { KIND, KINDS, PRIORITIES } from '../../model/entities/kinds.ts';
import { type Lifecycle, nextStatuses, statusesOf } from '../../model/entities/statuses.ts';
import { STASH_FOLDER } from '../../model/project/layout.ts';
import type { Project } from '../../model/project/project.ts';
import { IDEA_KINDS } from '../../model/records/idea.ts';
import { LINK_TYPES } from '../../model/records/link.ts';
import type { Field } from '../../model/schema/field.ts';
import { fieldsIn } from '../../model/schema/schema.ts';
import { bodyTemplate } from '../../model/templates/body.ts';
import { type KindSchema, schemaOf, type Templates } from '../../reports/schema.ts';
import { toolsOf } from './tools.ts';

interface DescribedCommand extends Pick<Declaration, 'summary' | 'effect' | 'agents' | 'examples'> {
  name: string;
  usage: string;
  parameters: { spelling: string; help: string; choices?: readonly string[] }[];
}

export interface Catalog extends Templates {
  kinds: (KindSchema & { folder: string })[];
  /** For each kind, for criteria and for their phases: every status, the initial one first, and where it may lead. */
  statuses: Record<string, Record<string, readonly string[]>>;
  fields: Field[];
  link_types: readonly string[];
  stash: { folder: string; kinds: readonly string[]; priorities: readonly string[]; harvest_as: readonly string[] };
  commands: DescribedCommand[];
  tools: { name: string; command: string; description: string; read_only: boolean }[];
}

const LIFECYCLES: Lifecycle[] = [...KINDS, 'criterion', 'phase'];

const transitionsOf = (of: Lifecycle): Catalog['statuses'][string] =>
  Object.fromEntries(statusesOf(of).map((status) => [status, nextStatuses(of, status)]));

function describeCommand([name, declaration]: [string, Declaration]): DescribedCommand {
  const { summary, effect, agents, examples } = declaration;
  const parameters = Object.entries(declaration.parameters).map(([key, parameter]) => ({
    spelling: spell(key, parameter),
    help: parameter.help,
    choices: parameter.choices,
  }));
  return { name, usage: usageOf(name, declaration), summary, effect, agents, parameters, examples };
}

export const catalogOf = (project: Project, commands: Readonly<Record<string, Declaration>>): Catalog => ({
  kinds: KINDS.map((kind) => ({ ...schemaOf(kind), folder: KIND[kind].folder })),
  statuses: Object.fromEntries(LIFECYCLES.map((of) => [of, transitionsOf(of)])),
  fields: fieldsIn(project),
  link_types: LINK_TYPES,
  templates: KINDS.map((kind) => ({ kind, body: bodyTemplate(project.root, kind) })),
  stash: { folder: STASH_FOLDER, kinds: IDEA_KINDS, priorities: PRIORITIES, harvest_as: HARVEST_KINDS },
  commands: Object.entries(commands).map(describeCommand),
  tools: toolsOf(commands).map(({ name, verb, description, readOnly }) => ({
    name,
    command: verb,
    description,
    read_only: readOnly,
  })),
});
