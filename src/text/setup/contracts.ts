import type { Recipe, RecipeList } from '../../../core/planning/contracts/recipes.ts';
import { printable } from '../../../core/platform/text/printable.ts';
import { findingsText } from '../findings.ts';
import { lines } from '../style.ts';
import type { Renderer } from '../view.ts';

export const verifyText: Renderer = ({ findings = [] }) => findingsText(findings, { verbose: true });

export const recipeListText: Renderer<RecipeList> = ({ result: { recipes, validators } }, { style }) =>
  lines(
    style.bold('Built-in recipes'),
    recipes.map((name) => `  ${name}`),
    '',
    style.bold('Declared validators'),
    validators.map(({ name, command }) => printable(`  ${name} — ${command}`)),
    validators.length === 0 && '  (none)',
  );

export const recipeText: Renderer<Recipe> = ({ result }) => result.markdown;
