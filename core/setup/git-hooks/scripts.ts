import { COMMITTING } from '../../kernel/changes/lock.ts';
import { shellWord } from '../../platform/text/shell-word.ts';
import { STATUS_REQUEST } from '../status-request.ts';
import type { Hook } from './names.ts';

export const markerOf = (hook: Hook): string => `# aiwf:${hook}`;

const HAS_PLAN = '[ -f "$top/$plan/aiwf.yaml" ] || continue';
const LACKS_PROGRAM = '! command -v aiwf >/dev/null 2>&1';

const complaint = (hook: Hook): string =>
  `echo "${hook}: aiwf is not on PATH. Put it there, or skip this hook once with --no-verify." >&2`;

/** What each hook does for one plan. A push may hold a plan that is not checked out. */
const WORK: Record<Hook, string> = {
  'pre-push': `[ -n "$pushed" ] && [ -d "$top/$plan" ] || continue
  if ${LACKS_PROGRAM}; then
    ${HAS_PLAN}
    ${complaint('pre-push')}
    exit 1
  fi
  input | aiwf git-hook pre-push --root "$top/$plan" || exit $?`,

  'pre-commit': `${HAS_PLAN}
  # aiwf has already judged a commit of its own.
  [ -z "$${COMMITTING}" ] || continue
  if ${LACKS_PROGRAM}; then
    ${complaint('pre-commit')}
    exit 1
  fi
  aiwf git-hook pre-commit --root "$top/$plan" >&2 || exit $?`,

  'post-commit': `${HAS_PLAN}
  if [ -n "$${COMMITTING}" ]; then
    # After a commit of its own, aiwf writes the file on request.
    printf '%s\\n' "$plan" >>"$${COMMITTING}/${STATUS_REQUEST}"
  else
    aiwf git-hook post-commit --root "$top/$plan" >/dev/null 2>&1
  fi`,
};

const KEEP_INPUT = `pushed=$(cat)
input() { [ -z "$pushed" ] || printf '%s\\n' "$pushed"; }

`;

/**
 * `plans` are the prefixes of the plans that it acts on. The user's own hook runs on a branch with no plan too, as it did
 * before it became `.local`.
 */
export const hookScript = (hook: Hook, plans: readonly string[]): string => `#!/bin/sh
${markerOf(hook)}
# plans: ${JSON.stringify(plans)}
# \`aiwf update\` rewrites this file. Your own commands go in ${hook}.local, which runs first.

${hook === 'pre-push' ? KEEP_INPUT : ''}own="$(dirname "$0")/${hook}.local"
if [ -e "$own" ]; then
  if [ ! -x "$own" ]; then
    echo "${hook}: $own is not executable. Run chmod +x on it, or delete it." >&2
    exit 1
  fi
  ${hook === 'pre-push' ? 'input | ' : ''}"$own" "$@" || exit $?
fi

top=$(git rev-parse --show-toplevel 2>/dev/null) || exit 0
for plan in ${plans.map(shellWord).join(' ')}; do
  ${WORK[hook]}
done
exit 0
`;

/** The plans that a script of ours acts on. One that names none is older, and acts at the top alone. */
export function plansIn(script: string): string[] {
  try {
    return JSON.parse(/^# plans: (\[.*\])$/m.exec(script)?.[1] ?? '').map(String);
  } catch {
    return [''];
  }
}

/** What does a hook's work for one plan, from the top of the work tree. */
export const hookCommand = (hook: Hook, prefix: string): string =>
  `aiwf git-hook ${hook}${prefix && ` --root ${shellWord(prefix.slice(0, -1))}`}`;
