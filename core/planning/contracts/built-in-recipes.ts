export const RECIPES = {
  cue: {
    command: 'cue',
    args: ['vet', '{{schema}}', '{{fixture}}'],
    tool: 'CUE, whose schemas are `.cue` files and whose fixtures may be JSON or YAML',
    install: 'brew install cue    # or: go install cuelang.org/go/cmd/cue@latest',
    advice:
      'The top level of the schema is what a fixture must fit. To test one definition, declare a validator of your own that adds `-d` and its name.',
  },
  jsonschema: {
    command: 'ajv',
    args: ['validate', '-s', '{{schema}}', '-d', '{{fixture}}'],
    tool: 'JSON Schema, checked by the command line of Ajv',
    install: 'npm install --global ajv-cli',
    advice:
      'Ajv expects draft 7. For a later one, declare a validator of your own that adds `--spec=draft2020` or `--spec=draft2019`.',
  },
};

export type RecipeName = keyof typeof RECIPES;
export const RECIPE_NAMES = Object.keys(RECIPES) as RecipeName[];
