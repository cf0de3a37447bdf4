import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { bytesAt } from '../../kernel/writes/ledger.ts';
import type { Project } from '../../model/project/project.ts';
import { readBlock } from '../../planning/contracts/block.ts';
import { readText, withoutMark } from '../../platform/documents/read-text.ts';
import { asMapping, asTexts } from '../../platform/documents/values.ts';
import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import { findProgram } from '../../platform/programs/find-program.ts';
import { ignoresSite } from '../gitignore.ts';
import { LEGACY_KEYS, readSettings } from '../settings.ts';
import { shippedSkills } from '../skills.ts';
import { type DoctorRow, note, ok, problem, RUN_UPDATE } from './row.ts';

const AGENT_SETTINGS = '.claude/settings.json';

export function configRow(root: string): DoctorRow {
  const { raw } = readSettings(root);
  const legacy = LEGACY_KEYS.filter((key) => key in raw).map((key) => `nothing reads the key ${key}: ${RUN_UPDATE}`);
  return ok('config', 'ok', ...legacy);
}

export function skillsRow({ root, commands }: Context): DoctorRow {
  const skills = shippedSkills(commands);
  const faults = skills.flatMap(({ name, path, text }) => {
    const installed = bytesAt(join(root, path))?.toString();
    return installed === text ? [] : `${name} ${installed === undefined ? 'is missing' : 'differs'}`;
  });
  if (faults.length === 0) return ok('skills', `ok (${skills.length} skills)`);
  return problem('skills', `${faults.length} of ${skills.length} are not this version's: ${RUN_UPDATE}`, ...faults);
}

export function validatorRows(project: Project): DoctorRow[] {
  const block = project.config.raw.contracts === undefined ? undefined : readBlock(project);
  return (block?.validators ?? []).map(({ name, command }) => {
    const program = findProgram(command, project.root);
    if (program) return ok('validator', `${name} found, at ${program}`);
    return (block?.strict ? problem : note)('validator', `${name} missing: install ${command}`);
  });
}

export function renderRow({ root, config }: Project): DoctorRow {
  const text = `html.out_dir is ${config.htmlDir}, html.commit_output is ${config.commitHtml}`;
  if (!(config.commitHtml && ignoresSite(root, config))) return ok('render', text);
  return problem('render', text, `.gitignore still hides the site: ${RUN_UPDATE}`);
}

function missingPlugins({ root, config }: Project): string[] {
  const wanted = asTexts(asMapping(config.raw.doctor, 'doctor').recommended_plugins, 'doctor.recommended_plugins');
  const path = join(root, AGENT_SETTINGS);
  const settings = wanted.length > 0 && existsSync(path) ? JSON.parse(withoutMark(readText(path))) : undefined;
  return wanted.filter((name) => settings?.enabledPlugins?.[name] !== true);
}

export function pluginRows(project: Project): DoctorRow[] {
  try {
    return missingPlugins(project).map((name) => note('plugins', `recommended-plugin-not-installed: ${name}`));
  } catch (error) {
    const { message } = asAiwfError(error);
    return [note('plugins', error instanceof SyntaxError ? `${AGENT_SETTINGS} is not JSON: ${message}` : message)];
  }
}
