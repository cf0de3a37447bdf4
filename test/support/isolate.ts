// No test sees the developer's git settings, home folder, agents' logs or colours.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, inject, vi } from 'vitest';

const home = mkdtempSync(join(inject('runFolder'), 'home-'));

writeFileSync(
  join(home, '.gitconfig'),
  '[user]\nname = Dev\nemail = dev@example.com\n[init]\ndefaultBranch = main\n[maintenance]\nauto = false\n',
);
for (const name of Object.keys(process.env)) {
  if (
    /^(GIT_|AIWF_|XDG_|CLAUDE_|CODEX_|COPILOT_|NO_COLOR$|FORCE_COLOR$|VISUAL$|EDITOR$|NODE_EXTRA_CA_CERTS$)/.test(name)
  )
    delete process.env[name];
}
Object.assign(process.env, { HOME: home, GIT_CONFIG_NOSYSTEM: '1', GIT_CEILING_DIRECTORIES: home, TZ: 'UTC' });

afterAll(() => void vi.unstubAllEnvs());
