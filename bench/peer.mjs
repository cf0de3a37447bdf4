import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seeded } from './prose.mjs';

/** Installs Backlog.md in a scratch folder, gives it as many tasks as the plan has entities, and times it. */
export function measurePeer({ scratch, items }, { run, time }) {
  const [install, cwd] = [join(scratch, 'peer'), join(scratch, 'peer', 'project')];
  mkdirSync(cwd, { recursive: true });
  run(['npm', 'install', '--prefix', install, '--ignore-scripts', 'backlog.md'], { env: process.env });
  const { version } = JSON.parse(readFileSync(join(install, 'node_modules/backlog.md/package.json'), 'utf8'));
  const backlog = join(install, 'node_modules/.bin/backlog');
  run(['git', 'init'], { cwd });
  run([backlog, 'init', 'Shop', '--defaults', '--integration-mode', 'none'], { cwd });

  const { title, paragraph, pick } = seeded(1);
  for (let number = 1; number <= items; number++) {
    const keys = `id: TASK-${number}\ntitle: ${title()}\nstatus: ${pick(['To Do', 'Done', 'Done'])}\ncreated_date: '2025-06-01'`;
    const body = Array.from({ length: 6 }, () => paragraph()).join('\n\n');
    writeFileSync(
      join(cwd, 'backlog', 'tasks', `task-${number} - Task.md`),
      `---\n${keys}\n---\n\n## Description\n\n${body}\n`,
    );
  }
  return ['task list --plain', 'search worktree --plain', 'task create Receipts'].map((command) => ({
    name: `Backlog.md ${version}: ${command}`,
    ...time(() => [backlog, ...command.split(' ')], { cwd }),
  }));
}
