import { renameSync, rmSync } from 'node:fs';
import { type Destination, isTaken, type Ledger, type LedgerRow } from '../../kernel/writes/ledger.ts';
import { isInside } from '../../model/entities/paths.ts';
import type { Config } from '../../model/project/config.ts';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { findProgram, isExecutable } from '../../platform/programs/find-program.ts';
import { linesToAdd, shownPath } from './advice.ts';
import { hookScript, plansIn } from './scripts.ts';
import {
  HOOKS_OFF,
  type HookFile,
  type HookSurvey,
  hasOurLine,
  isIntruder,
  isWanted,
  obstacleTo,
  settingsFor,
} from './survey.ts';

interface Outcome extends Omit<LedgerRow, 'path'> {
  apply?(): void;
  collides?: boolean;
  /** The team has to add our line. */
  needsLine?: boolean;
}

function write({ hook, path, text, isOurs }: HookFile, plans: readonly string[]): Outcome {
  const script = hookScript(hook, plans);
  if (text === script && isExecutable(path)) return { action: 'preserved' };
  // In one step, since a shell may be reading the old script at this moment.
  return { action: isOurs ? 'updated' : 'created', apply: () => void replaceFile(path, script, 0o755) };
}

/** Takes our hook away. One that it had displaced gets its name back. */
function withdraw({ path, localText }: HookFile, note: string): Outcome {
  if (localText === undefined) return { action: 'removed', note, apply: () => rmSync(path) };
  return { action: 'removed', note: `${note}; yours is back`, apply: () => renameSync(`${path}.local`, path) };
}

function displace(file: HookFile, prefix: string): Outcome {
  const { hook, path } = file;
  if (isTaken(`${path}.local`))
    return { action: 'skipped', note: `it is not ours, and ${hook}.local is taken`, collides: true };
  return {
    action: 'migrated',
    note: `your hook is now ${hook}.local, and runs first`,
    apply() {
      renameSync(path, `${path}.local`);
      write(file, [prefix]).apply?.();
    },
  };
}

function decide(file: HookFile, survey: HookSurvey, wanted: boolean): Outcome {
  const { prefix, root } = survey.repository;
  const OFF = 'status_md.auto_update is off';
  if (survey.isOff) return { action: 'skipped', note: HOOKS_OFF };
  const needsLine = wanted && !hasOurLine(file, survey);
  if (isIntruder(file, survey))
    return { ...withdraw(file, 'an earlier aiwf should not have put its own here'), needsLine };
  if (file.isOurs && file.isTracked) return { action: 'preserved', note: 'git tracks it, so it is yours to change' };
  if (file.isOurs) {
    const plans = [...plansIn(file.text ?? '').filter((plan) => plan !== prefix), ...(wanted ? [prefix] : [])];
    return plans.length > 0 ? write(file, plans.sort()) : withdraw(file, OFF);
  }
  if (!wanted) return { action: 'skipped', note: OFF };
  if (!needsLine) return { action: 'preserved', note: `${shownPath(settingsFor(file, survey), root)} runs aiwf` };
  const obstacle = obstacleTo(file, survey);
  if (obstacle) return { action: 'skipped', note: obstacle, needsLine };
  return file.text === undefined ? write(file, [prefix]) : displace(file, prefix);
}

function remarkOn({ root, gitDir, commonDir }: Repository, path: string): string | undefined {
  if (!findProgram('aiwf', root)) return 'needs aiwf, which is not on PATH';
  return gitDir !== commonDir && isInside(path, commonDir) ? 'shared by all worktrees' : undefined;
}

export function installHooks({ root, dryRun }: Destination, survey: HookSurvey, config: Config): Ledger {
  const outcomes = survey.files.map((file) => ({ file, ...decide(file, survey, isWanted(file.hook, config)) }));
  if (!dryRun) for (const { apply } of outcomes) apply?.();
  const left = outcomes.flatMap(({ file, needsLine }) => (needsLine ? file : []));
  return {
    steps: outcomes.map(({ file: { path }, action, note = remarkOn(survey.repository, path) }) => ({
      action,
      path: shownPath(path, root),
      note,
    })),
    collisions: outcomes.flatMap(({ file, collides }) => (collides ? file.hook : [])),
    lines_to_add: left.length > 0 ? linesToAdd(left, survey) : undefined,
  };
}
