import { existsSync } from 'node:fs';
import type { Project } from '../../model/project/project.ts';
import { findProgram, isExecutable } from '../../platform/programs/find-program.ts';
import { type Hook, hookScript } from '../hook-scripts.ts';
import { HOOKS_OFF, hooksFolder, isWanted, readHook } from '../hooks.ts';
import { type DoctorRow, note, ok, problem, RUN_UPDATE } from './row.ts';

// The Go tool's hooks carry the same marker, and its early ones name the program by its full path.
const FIXED_PATH = /(?:'(\/[^'\n]+)'|"(\/[^"\n]+)"|\s(\/[^\s'"]+))\s+(?:check|status)\b/;
const BY_NAME = /command -v aiwf|\baiwf (?:check|status)\b/;

export const labelOf = (hook: Hook): string => (hook === 'pre-push' ? 'hook' : hook);

function programRun(script: string, root: string): { program: string } | { fault: string } {
  const fixed = FIXED_PATH.exec(script)?.slice(1).find(Boolean);
  if (fixed) return existsSync(fixed) ? { program: fixed } : { fault: `runs ${fixed}, which is gone: ${RUN_UPDATE}` };
  if (!BY_NAME.test(script)) return { fault: `runs no program: ${RUN_UPDATE}` };
  const program = findProgram('aiwf', root);
  return program ? { program } : { fault: 'needs aiwf, which is not on PATH' };
}

export async function hookRow(project: Project, hook: Hook): Promise<DoctorRow> {
  const label = labelOf(hook);
  const { path, text, isOurs, isOff } = readHook(await hooksFolder(project.requireRepository()), hook);
  if (isOff) return note(label, HOOKS_OFF);
  const fault = (words: string): DoctorRow => problem(label, `${hook} ${words}`);
  const wanted = isWanted(hook, project.config);
  if (text === undefined) return wanted ? fault(`is missing: ${RUN_UPDATE}`) : ok(label, 'off, as aiwf.yaml asks');
  if (!isOurs) return note(label, `${path} is not aiwf's`);
  if (!wanted) return fault(`is installed, and status_md.auto_update is off: ${RUN_UPDATE}`);
  if (!isExecutable(path)) return fault(`is not executable, so git passes it over: ${RUN_UPDATE}`);

  const script = text.replace(/^\s*#.*/gm, '');
  if (hook === 'pre-commit' && /\sstatus\s+--/.test(script)) return fault(`still writes STATUS.md: ${RUN_UPDATE}`);
  const run = programRun(script, project.root);
  if ('fault' in run) return fault(run.fault);
  const local = `${path}.local`;
  if (existsSync(local) && !isExecutable(local)) return fault(`cannot run ${local}: make it executable`);
  return ok(
    label,
    `ok (${hook} runs ${run.program}${existsSync(local) ? `, after ${hook}.local` : ''})`,
    ...(text === hookScript(hook) ? [] : [`another version wrote it: ${RUN_UPDATE}`]),
  );
}
