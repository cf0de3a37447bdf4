import { rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Context, Declaration } from '../kernel/verbs/declaration.ts';
import { spell, usageOf } from '../kernel/verbs/usage.ts';
import {
  behindLink,
  bytesAt,
  type Destination,
  isBehindLink,
  isTaken,
  type LedgerRow,
  put,
} from '../kernel/writes/ledger.ts';
import { formatDocument } from '../platform/documents/front-matter.ts';
import { ignoredAmong } from '../platform/git/hidden.ts';
import { SKILL_TEXTS, type SkillText } from './skill-texts.ts';

export const SKILLS_FOLDER = '.claude/skills';
export const MANIFEST = '.claude/skills/.aiwf-owned';

const PLAIN_NAME = /^\w[\w.-]*$/;
const ON_COMMITS =
  'A command that changes the plan makes its own commit. As an agent, add `--actor ai/<your name> --principal human/<their name>`, and never act under a human actor. `--dry-run` previews a change, and `--format=json` gives data.';

interface Skill {
  name: string;
  path: string;
  text: string;
}

const bullets = (items: readonly string[]): string => items.map((item) => `- ${item}`).join('\n');

function describeCommand(name: string, declaration: Declaration): string[] {
  const { summary, description, parameters, examples } = declaration;
  const inputs = Object.entries(parameters).map(
    ([key, parameter]) =>
      `\`${spell(key, parameter)}\`: ${parameter.help}${parameter.choices ? ` (${parameter.choices.join(', ')})` : ''}`,
  );
  return [
    `## \`${usageOf(name, declaration)}\``,
    `${summary}. ${description ?? ''}`.trim(),
    bullets(inputs),
    ['```sh', ...examples, '```'].join('\n'),
  ];
}

function skillText(name: string, { when, commands, advice }: SkillText, table: Context['commands']): string {
  const declared = Object.entries(table ?? {})
    .filter(([command]) => commands.includes(command))
    .sort(([a], [b]) => commands.indexOf(a) - commands.indexOf(b));
  const blocks = [
    `# ${name}`,
    bullets(advice),
    declared.some(([, { effect }]) => effect === 'commits') && ON_COMMITS,
    ...declared.flatMap(([command, declaration]) => describeCommand(command, declaration)),
  ];
  return formatDocument({ name, description: when }, `\n${blocks.filter(Boolean).join('\n\n')}\n`);
}

const pathOf = (name: string): string => `${SKILLS_FOLDER}/${name}/SKILL.md`;

/** By name. */
export const shippedSkills = (commands: Context['commands']): Skill[] =>
  Object.entries(SKILL_TEXTS).map(([name, text]) => ({
    name,
    path: pathOf(name),
    text: skillText(name, text, commands),
  }));

function removeRetired({ root, dryRun }: Destination): LedgerRow[] {
  const listed = (bytesAt(join(root, MANIFEST))?.toString() ?? '').split('\n').map((line) => line.trim());
  const retired = listed
    .filter((name) => PLAIN_NAME.test(name) && !Object.hasOwn(SKILL_TEXTS, name))
    .map((name) => `${SKILLS_FOLDER}/${name}`)
    .filter((path) => isTaken(join(root, path)));
  if (!dryRun) for (const path of retired) rmSync(join(root, path), { recursive: true, force: true });
  return retired.map((path) => ({ action: 'removed', path, note: 'this version has no such skill' }));
}

export function installSkills(destination: Destination, commands: Context['commands']): LedgerRow[] {
  if (isBehindLink(destination.root, MANIFEST)) return [behindLink(SKILLS_FOLDER)];
  const skills = shippedSkills(commands);
  const removed = removeRetired(destination);
  const rows = [
    ...skills.map(({ path, text }) => put(destination, path, text)),
    put(destination, MANIFEST, skills.map(({ name }) => `${name}\n`).join('')),
  ];
  const written = rows.filter(({ action }) => action === 'created' || action === 'updated');
  const action = written.length === 0 ? 'preserved' : rows.at(-1)?.action === 'created' ? 'created' : 'updated';
  return [
    { action, path: SKILLS_FOLDER, note: `${skills.length} skills for coding agents` },
    ...rows.filter((row) => row.action === 'skipped'),
    ...removed,
  ];
}

export async function installIgnoredSkills({ root }: Destination, commands: Context['commands']): Promise<void> {
  const paths = [MANIFEST, ...Object.keys(SKILL_TEXTS).map(pathOf)];
  if ((await ignoredAmong(root, paths)).size === paths.length) installSkills({ root }, commands);
}
