import { readdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { AiwfError, Candidate, ErrorFacts } from './aiwf-error.ts';
import type { ErrorCode } from './codes.ts';
import { nameOf, nearest } from './nearest.ts';

type HintGenerator = (facts: ErrorFacts) => string[];

const MOST_NAMES_LISTED = 16;

const describe = (candidate: Candidate): string =>
  typeof candidate === 'string' ? `'${candidate}'` : `'${candidate.name}' (${candidate.label})`;

const didYouMean = (candidates: Candidate[]): string[] =>
  candidates.map((candidate) => `Did you mean ${describe(candidate)}?`);

function nearestNames({ nearest: lookup }: ErrorFacts): string[] {
  if (!lookup) return [];
  const close = nearest(lookup.given, lookup.among);
  if (close.length > 0) return didYouMean(close);
  const listable = lookup.among.length > 0 && lookup.among.length <= MOST_NAMES_LISTED;
  return listable ? [`Choose from: ${lookup.among.map(nameOf).join(', ')}`] : [];
}

function similarFiles({ details }: ErrorFacts): string[] {
  if (details?.path === undefined) return [];
  const path = String(details.path);
  try {
    const close = nearest(basename(path), readdirSync(dirname(path)));
    if (close.length > 0) return didYouMean(close.map((name) => join(dirname(path), nameOf(name))));
  } catch {
    return [`The folder ${dirname(path)} does not exist either`];
  }
  return ['A relative path counts from the working directory'];
}

function legalSteps({ details }: ErrorFacts): string[] {
  const legal = Array.isArray(details?.legal) ? details.legal : [];
  return [legal.length > 0 ? `Legal next steps: ${legal.join(', ')}` : 'No step leads on from there'];
}

function diskTrouble({ details }: ErrorFacts): string[] {
  if (details?.errno === 'ENOSPC') return ['The disk is full: free some space and try again'];
  return ['EACCES', 'EPERM', 'EROFS'].includes(String(details?.errno)) ? ['Check who may write to that path'] : [];
}

const EXIT_CAUSES: Record<string, string> = {
  126: 'The command cannot be executed: check its permissions, as with `chmod +x`',
  127: 'The command was not found: check its spelling, and that it is installed and on PATH',
  130: 'The command was interrupted',
  137: 'The command was killed, perhaps for using too much memory',
};

function commandTrouble({ details: { exit_code: status, output } = {} }: ErrorFacts): string[] {
  if (status === undefined) return [];
  const words = output ? `its last words were: ${output}` : 'printed nothing';
  return [EXIT_CAUSES[String(status)] ?? `The command exited with ${status}, and ${words}`];
}

const always =
  (hint: string): HintGenerator =>
  () => [hint];

const GENERATORS: Partial<Record<ErrorCode, HintGenerator>> = {
  'USER.INPUT.MISSING_FILE': similarFiles,
  'USER.PLAN.ILLEGAL_TRANSITION': legalSteps,
  'USER.PROVENANCE.NO_IDENTITY': always('Run `git config user.email you@example.com`, or pass --actor human/<name>'),
  'EXECUTION.COMMAND.FAILED': commandTrouble,
  'EXECUTION.COMMAND.TIMED_OUT': always("Raise the step's timeout, or find what the command was waiting for"),
  'EXECUTION.PLUGIN.DISABLED': ({ details }) => [
    `Enable it with \`aiwf plugin enable ${details?.plugin}\``,
    '`aiwf plugin list` shows every plugin, and whether it is enabled',
  ],
  'SYSTEM.LOCK.BUSY': always('Wait for the other command to finish, then try again'),
  'SYSTEM.GIT.NOT_INSTALLED': always('Install git: `brew install git` or `apt install git`'),
  'SYSTEM.GIT.NO_REPOSITORY': always('Run `git init && aiwf init` here, or `aiwf demo` to look around first'),
  'SYSTEM.GIT.NO_TRUNK': always('Run `git fetch`, or name the trunk in aiwf.yaml under allocate.trunk'),
  'SYSTEM.GIT.STAGED_CHANGES': always('Commit them, or unstage them with `git restore --staged <path>`'),
  'SYSTEM.GIT.INDEX_LOCKED': always('Wait for the other git to finish; if none is running, delete the lock file'),
  'SYSTEM.IO.FAILED': diskTrouble,
  'SYSTEM.INTERNAL.BUG': always('Run it again with AIWF_DEBUG=1, and report the stack trace'),
};

export function hintsFor({ code, facts }: AiwfError): string[] {
  return [...nearestNames(facts), ...(GENERATORS[code]?.(facts) ?? []), ...(facts.hint ? [facts.hint] : [])];
}
