import { changing, reading } from '../../kernel/verbs/define.ts';
import { naming, toggle } from '../../kernel/verbs/parameters.ts';
import { RECIPE_NAMES } from './built-in-recipes.ts';

const group = 'Maintain';
const CONTRACT = naming('contract', 'A contract, such as C-0001');
const RECIPE = { positional: true, choices: RECIPE_NAMES, help: 'A built-in recipe' } as const;

export const contractVerbs = {
  'contract bind': changing({
    summary: 'Tie a contract to a schema, a folder of fixtures and a validator',
    group,
    agents: 'freely',
    parameters: {
      id: CONTRACT,
      validator: { required: true, value: 'name', complete: 'validator', help: 'A declared validator' },
      schema: { required: true, value: 'path', complete: 'path', help: 'The schema file, from the root' },
      fixtures: { required: true, value: 'path', complete: 'path', help: 'The folder of fixtures, from the root' },
      force: toggle('Replace a different binding'),
    },
    examples: [
      'aiwf contract bind C-0001 --validator jsonschema --schema schemas/order.json --fixtures fixtures/order',
    ],
    load: async () => (await import('./bind.ts')).bind,
  }),
  'contract unbind': changing({
    summary: "Drop a contract's binding; the contract and the validator stay",
    group,
    agents: 'freely',
    parameters: { id: CONTRACT },
    examples: ['aiwf contract unbind C-0001'],
    load: async () => (await import('./bind.ts')).unbind,
  }),
  'contract verify': reading({
    summary: 'Run the validators on the fixtures of every bound contract; exit 1 on any error',
    description:
      'The newest version must accept valid/ and reject invalid/, and the valid/ of older ones must still be accepted.',
    group,
    parameters: {},
    examples: ['aiwf contract verify'],
    load: async () => (await import('./verify.ts')).verifyContracts,
  }),
  'contract recipes': reading({
    summary: 'List the built-in recipes and the declared validators',
    group,
    parameters: {},
    examples: ['aiwf contract recipes'],
    load: async () => (await import('./recipes.ts')).listRecipes,
  }),
  'contract recipe show': reading({
    summary: 'Show what a recipe runs, and how to install its tool',
    group,
    parameters: { name: { ...RECIPE, required: true } },
    examples: ['aiwf contract recipe show jsonschema'],
    load: async () => (await import('./recipes.ts')).showRecipe,
  }),
  'contract recipe install': changing({
    summary: 'Declare a validator, from a built-in recipe or a file',
    group,
    agents: 'freely',
    parameters: {
      name: RECIPE,
      from: { type: 'file', help: 'YAML with name, command and args, in place of a recipe' },
      force: toggle('Replace a different validator of that name'),
    },
    examples: ['aiwf contract recipe install jsonschema', 'aiwf contract recipe install --from tools/protobuf.yaml'],
    load: async () => (await import('./recipes.ts')).installRecipe,
  }),
  'contract recipe remove': changing({
    summary: 'Drop a validator that no contract uses',
    group,
    agents: 'freely',
    parameters: { name: naming('validator', 'A declared validator') },
    examples: ['aiwf contract recipe remove jsonschema'],
    load: async () => (await import('./recipes.ts')).removeRecipe,
  }),
};
