import { COMMITTING } from '../kernel/changes/lock.ts';
import { STATUS_REQUEST } from './status-request.ts';

export const HOOKS = ['pre-push', 'pre-commit', 'post-commit'] as const;
export type Hook = (typeof HOOKS)[number];

export const markerOf = (hook: Hook): string => `# aiwf:${hook}`;

const requireProgram = (hook: Hook): string => `if ! command -v aiwf >/dev/null 2>&1; then
  echo "${hook}: aiwf is not on PATH. Put it there, or skip this hook once with --no-verify." >&2
  exit 1
fi`;

const WORK: Record<Hook, string> = {
  'pre-push': `${requireProgram('pre-push')}
exec aiwf check --root "$top"`,

  'pre-commit': `# aiwf has already judged a commit of its own.
[ -z "$${COMMITTING}" ] || exit 0
${requireProgram('pre-commit')}
exec aiwf check --shape-only --root "$top" >&2`,

  'post-commit': `# After a commit of its own, aiwf writes the file on request.
if [ -n "$${COMMITTING}" ]; then
  : >"$${COMMITTING}/${STATUS_REQUEST}"
  exit 0
fi
command -v aiwf >/dev/null 2>&1 || exit 0
draft="$top/STATUS.md.tmp"
rm -f "$draft"
if aiwf status --root "$top" --format=md >"$draft" 2>/dev/null; then
  mv -f "$draft" "$top/STATUS.md"
else
  rm -f "$draft"
fi
exit 0`,
};

/** The user's own hook runs on a branch with no plan too, as it did before it became `.local`. */
export const hookScript = (hook: Hook): string => `#!/bin/sh
${markerOf(hook)}
# \`aiwf update\` rewrites this file. Your own commands go in ${hook}.local, which runs first.

own="$(dirname "$0")/${hook}.local"
if [ -e "$own" ]; then
  if [ ! -x "$own" ]; then
    echo "${hook}: $own is not executable. Run chmod +x on it, or delete it." >&2
    exit 1
  fi
  "$own" "$@" || exit $?
fi

top=$(git rev-parse --show-toplevel 2>/dev/null) || exit 0
[ -f "$top/aiwf.yaml" ] || exit 0

${WORK[hook]}
`;
