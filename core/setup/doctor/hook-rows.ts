import { existsSync } from 'node:fs';
import type { Project } from '../../model/project/project.ts';
import { findProgram, isExecutable } from '../../platform/programs/find-program.ts';
import { linesToAdd, shownPath } from '../git-hooks/advice.ts';
import type { Hook } from '../git-hooks/names.ts';
import { hookScript, plansIn } from '../git-hooks/scripts.ts';
import {
  HOOKS_OFF,
  type HookFile,
  type HookSurvey,
  hasOurLine,
  isIntruder,
  isWanted,
  obstacleTo,
  settingsFor,
  surveyHooks,
} from '../git-hooks/survey.ts';
import { hasOwnStatusFile, STATUS_FILE } from '../own-status.ts';
import { type DoctorRow, note, ok, problem, RUN_UPDATE } from './row.ts';

// The Go tool's hooks carry the same marker, and its early ones name the program by its full path.
const FIXED_PATH = /(?:'(\/[^'\n]+)'|"(\/[^"\n]+)"|\s(\/[^\s'"]+))\s+(?:check|status)\b/;
const BY_NAME = /command -v aiwf|\baiwf (?:check|status|git-hook)\b/;

const labelOf = (hook: Hook): string => (hook === 'pre-push' ? 'hook' : hook);

function programRun(script: string, root: string): { program: string } | { fault: string } {
  const fixed = FIXED_PATH.exec(script)?.slice(1).find(Boolean);
  if (fixed) return existsSync(fixed) ? { program: fixed } : { fault: `runs ${fixed}, which is gone: ${RUN_UPDATE}` };
  if (!BY_NAME.test(script)) return { fault: `runs no program: ${RUN_UPDATE}` };
  const program = findProgram('aiwf', root);
  return program ? { program } : { fault: 'needs aiwf, which is not on PATH' };
}

/** Of a hook that is the team's own, or their manager's. */
function theirRow(file: HookFile, survey: HookSurvey): DoctorRow {
  const { hook, path, text } = file;
  const { manager, repository } = survey;
  const label = labelOf(hook);
  if (hasOurLine(file, survey)) {
    const settings = shownPath(settingsFor(file, survey), repository.root);
    if (isExecutable(path) && (manager?.signature.test(`${path}\n${text}`) ?? true))
      return ok(label, `ok (${settings} runs aiwf)`);
    const cure = manager?.install ? `run \`${manager.install}\`` : `make ${path} executable`;
    return problem(label, `${settings} names aiwf, but git does not run it on ${hook}: ${cure}`);
  }
  const obstacle = obstacleTo(file, survey);
  if (obstacle) return note(label, `${hook} does not run aiwf: ${obstacle}`, ...linesToAdd([file], survey));
  return text === undefined
    ? problem(label, `${hook} is missing: ${RUN_UPDATE}`)
    : note(label, `${path} is not aiwf's`);
}

function hookRow(file: HookFile, survey: HookSurvey, wanted: boolean): DoctorRow {
  const { hook, path, text = '', isOurs, isTracked } = file;
  const { root, prefix } = survey.repository;
  const label = labelOf(hook);
  const cure = isTracked ? 'git tracks it, so edit it' : RUN_UPDATE;
  const fault = (words: string): DoctorRow => problem(label, `${hook} ${words}: ${cure}`);
  if (survey.isOff) return note(label, HOOKS_OFF);
  if (isIntruder(file, survey)) return problem(label, `${hook} is in the way of your own hooks: ${RUN_UPDATE}`);
  const plans = isOurs ? plansIn(text) : [];
  if (!wanted)
    return plans.includes(prefix)
      ? fault('is installed, and status_md.auto_update is off')
      : ok(label, 'off, as aiwf.yaml asks');
  if (hook === 'post-commit' && hasOwnStatusFile(root))
    return note(label, `${STATUS_FILE} is your own, so aiwf does not write it`);
  if (!isOurs) return theirRow(file, survey);
  if (!plans.includes(prefix)) return fault('does not act on this plan');
  if (!isExecutable(path)) return fault('is not executable, so git passes it over');

  const script = text.replace(/^\s*#.*/gm, '');
  if (hook === 'pre-commit' && /\sstatus\s+--/.test(script)) return fault('still writes STATUS.md');
  const run = programRun(script, root);
  if ('fault' in run) return problem(label, `${hook} ${run.fault}`);
  const local = `${path}.local`;
  if (existsSync(local) && !isExecutable(local))
    return problem(label, `${hook} cannot run ${local}: make it executable`);
  return ok(
    label,
    `ok (${hook} runs ${run.program}${existsSync(local) ? `, after ${hook}.local` : ''})`,
    ...(text === hookScript(hook, plans) ? [] : [`another version wrote it: ${cure}`]),
  );
}

export async function hookRows(project: Project): Promise<DoctorRow[]> {
  const survey = await surveyHooks(project.requireRepository());
  return survey.files.map((file) => hookRow(file, survey, isWanted(file.hook, project.config)));
}
