import { isDeepStrictEqual } from 'node:util';
import type { Change, Plan } from '../../kernel/changes/change.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { canonicalId } from '../../model/entities/ids.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { formatDocument } from '../../platform/documents/front-matter.ts';
import { asRequiredText } from '../../platform/documents/values.ts';
import { parseYamlMapping } from '../../platform/documents/yaml.ts';
import { invalid, missing, refused } from '../../platform/errors/aiwf-error.ts';
import { type ContractsBlock, readBlock, readValidator, type Validator, withKeys } from './block.ts';
import { RECIPE_NAMES, RECIPES, type RecipeName } from './built-in-recipes.ts';
import { blockToEdit, requireValidator, writeBlock } from './edit-block.ts';

export interface RecipeList {
  recipes: string[];
  validators: Validator[];
}

export interface Recipe extends Validator {
  markdown: string;
}

interface InstallInput {
  name?: RecipeName;
  /** The content of the file. */
  from?: string;
  force?: boolean;
}

const builtIn = (name: RecipeName): Validator => ({ name, command: RECIPES[name].command, args: RECIPES[name].args });

const contractsUsing = ({ entries }: ContractsBlock, name: string): string[] =>
  [...new Set(entries.filter(({ validator }) => validator === name).map(({ id }) => canonicalId(id)))].sort();

export async function listRecipes({ root }: Context): Promise<Report<RecipeList>> {
  const validators = readBlock(await loadProject(root))?.validators ?? [];
  return { result: { recipes: RECIPE_NAMES, validators }, metadata: { root } };
}

export function showRecipe(_context: Context, { name }: { name: RecipeName }): Report<Recipe> {
  const { tool, install, advice } = RECIPES[name];
  const steps = [
    install,
    `aiwf contract recipe install ${name}`,
    `aiwf contract bind C-0001 --validator ${name} --schema <file> --fixtures <folder>`,
    'aiwf contract verify',
  ];
  const body = [`# ${name}`, `${tool}.`, ['```sh', ...steps, '```'].join('\n'), advice].join('\n\n');
  return { result: { ...builtIn(name), markdown: formatDocument(builtIn(name), `\n${body}\n`) } };
}

function validatorToInstall({ name, from }: InstallInput): Validator {
  if (name && from !== undefined) throw invalid("give a recipe's name or --from, not both");
  if (name) return builtIn(name);
  if (from === undefined)
    throw missing("a recipe's name or --from must be given", '`aiwf contract recipes` lists them');
  const file = 'the recipe file';
  const recipe = withKeys(parseYamlMapping(from, { file }), file, ['name', 'command', 'args']);
  return readValidator(asRequiredText(recipe.name, `the name in ${file}`), recipe, file);
}

export function installRecipe(project: Project, input: InstallInput): Plan {
  const validator = validatorToInstall(input);
  const { name } = validator;
  const block = blockToEdit(project);
  const old = block.validators.find((other) => other.name === name);
  if (isDeepStrictEqual(old, validator)) return { unchanged: `${name} is already declared in that way` };
  if (old && !input.force)
    throw refused(
      `${name} is already declared as: ${[old.command, ...old.args].join(' ')}`,
      'Pass --force to replace it',
    );
  const validators = [...block.validators.filter((other) => other !== old), validator];
  return {
    subject: `aiwf contract recipe install ${name}`,
    verb: 'recipe-install',
    entities: contractsUsing(block, name),
    writes: [writeBlock(project, { ...block, validators })],
    validation: 'none',
  };
}

export function removeRecipe(project: Project, { name }: { name: string }): Change {
  const block = blockToEdit(project);
  requireValidator(block, name);
  const users = contractsUsing(block, name);
  if (users.length > 0)
    throw refused(`${name} is used by ${users.join(', ')}`, 'Run `aiwf contract unbind` on each first');
  const validators = block.validators.filter((validator) => validator.name !== name);
  return {
    subject: `aiwf contract recipe remove ${name}`,
    verb: 'recipe-remove',
    writes: [writeBlock(project, { ...block, validators })],
    validation: 'none',
  };
}
