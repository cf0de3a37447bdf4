import { describe, expect, test } from 'vitest';
import { entityFile, TestProject } from '../../support/project.ts';
import { shop } from '../../support/shop.ts';
import { hasTmux, openShell } from '../../support/tmux.ts';

async function openTui(project, command = 'aiwf tui', size = {}) {
  const shell = await openShell(project, size);
  shell.enter(command);
  await shell.shows('q quit');
  return shell;
}

describe.skipIf(!hasTmux)('in a real terminal (skipped for the environment: needs tmux)', () => {
  test('200 rows scroll by without a clear, and quitting leaves the shell and its scrollback as they were', async () => {
    const ids = Array.from({ length: 201 }, (_, index) => `G-${String(index + 1).padStart(4, '0')}`);
    const project = TestProject.create(
      Object.fromEntries(ids.map((id) => [`work/gaps/${id}-a.md`, entityFile(id, 'A', 'open')])),
    );
    const shell = await openTui(project, 'seq 1001 1100; aiwf tui');
    for (const id of ids.slice(1).filter((_, index) => index % 20 === 19)) {
      shell.keys('-N', '20', 'j');
      await shell.shows(`❯ ○ ${id}`);
    }
    shell.keys('q');
    expect(await shell.isRestored()).toBe(0);
    expect(shell.output()).not.toMatch(/\[[0-3]?J/);
    const history = shell.tmux('capture-pane', '-p', '-S', '-');
    expect([history.match(/^1\d{3}$/gm).length, history.includes('G-0')]).toEqual([100, false]);
  });

  test('redraws after a resize with no key pressed, with CI set and without colour', async () => {
    const shell = await openTui(await shop(), 'CI=true NO_COLOR=1 aiwf tui');
    shell.tmux('resize-window', '-x', '40', '-y', '10');
    await shell.shows(/^ {2}\S.*q quit\n$/m);
    await shell.shows(/ ❯ → E-0001 {2}Card payments +2\/5\n/);
    shell.tmux('resize-window', '-x', '160', '-y', '40');
    await shell.shows(/│ E-0001 {2}Card payments[\s\S]*Health/);
    shell.keys('j');
    await shell.shows('❯   ✓ M-0001');
    expect(shell.output()).not.toMatch(/\[3[0-7]m/);
    shell.keys('C-c');
    expect(await shell.isRestored()).toBe(0);
  });

  test('hands every key to the editor and to a signing prompt, and redraws afterwards', async () => {
    const project = await shop();
    project.write('.git/editor', '#!/bin/sh\nprintf "Your line: "; read -r line; echo "$line" >> "$1"\n', 0o755);
    const signature = '-----BEGIN PGP SIGNATURE-----\\n\\n%s\\n-----END PGP SIGNATURE-----\\n';
    const signer = `cat > /dev/null; printf "Passphrase: " > /dev/tty; read -r phrase < /dev/tty
      printf '\\n[GNUPG:] SIG_CREATED \\n' >&2; printf -- '${signature}' "$phrase"`;
    project.write('.git/signer', `#!/bin/sh\n${signer}\n`, 0o755);
    project.git(['config', 'gpg.program', project.path('.git/signer')]);
    project.git('config commit.gpgSign true');
    const shell = await openTui(project, 'EDITOR=.git/editor aiwf tui G-0004');
    shell.keys('e');
    await shell.shows('Your line:');
    shell.enter('quick jabs vex');
    await shell.shows('Passphrase:');
    shell.enter('quiet');
    await shell.shows(/In flight[\s\S]*│ .*quick\s+(│ )?jabs[\s\S]*✓ edit-body G-0004/);
    expect(project.git('cat-file commit HEAD')).toContain('\n quiet\n');
    shell.keys('q');
    expect(await shell.isRestored()).toBe(0);
  });

  test('takes a paste as text, and shows a change made from another shell', async () => {
    const project = await shop();
    const shell = await openTui(project, 'aiwf tui --screen stash');
    shell.tmux('set-buffer', 'quit\ndrop');
    shell.tmux('paste-buffer', '-p');
    await shell.shows('nothing was done');
    shell.keys('j', 'n');
    shell.tmux('paste-buffer', '-p');
    await shell.shows('› quit↵drop');
    shell.keys('Escape');
    await shell.shows('q quit');
    shell.keys('n');

    await project.ok("stash add 'From another shell' --priority urgent");
    await shell.shows(/From another shell.*\n ❯ high +task +Back up[\s\S]*› quit↵drop/);
  });

  test('suspends with ^z, comes back with fg, and restores the terminal on SIGTERM', async () => {
    const project = await shop();
    const shell = await openTui(project, `sh -c 'echo $$ > .git/pid; exec "$NODE" "$PROGRAM" tui'`);
    shell.keys('C-z');
    await shell.shows('Stopped');
    expect(shell.modes()).toBe('alternate 0 cursor 1 wrap 1');
    shell.enter('fg');
    await shell.shows('q quit');
    shell.keys('j');
    await shell.shows('❯   ✓ M-0001');
    process.kill(Number(project.read('.git/pid')), 'SIGTERM');
    expect(await shell.isRestored()).toBe(143);
  });

  test('a hang-up ends it', async () => {
    const project = await shop();
    const shell = await openTui(project, `sh -c 'echo $$ > .git/pid; exec "$NODE" "$PROGRAM" tui'`);
    process.kill(Number(project.read('.git/pid')), 'SIGHUP');
    expect(await shell.isRestored()).toBe(129);
  });

  test('a crash is printed on a restored terminal', async () => {
    const project = await shop();
    project.write('.git/crash.cjs', "process.on('SIGUSR2', () => { throw new Error('a fault'); });");
    const shell = await openTui(project, `sh -c 'echo $$ > .git/pid; exec "$NODE" -r ./.git/crash.cjs "$PROGRAM" tui'`);
    process.kill(Number(project.read('.git/pid')), 'SIGUSR2');
    await shell.shows('Error: a fault');
    expect(await shell.isRestored()).toBeGreaterThan(0);
  });

  test('an unknown id is refused before the terminal is touched', async () => {
    const shell = await openShell(await shop());
    shell.enter('aiwf tui G-0040');
    await shell.shows('no entity is named G-0040');
    expect(await shell.isRestored()).toBe(2);
    expect(shell.output()).not.toContain('?1049h');
  });
});
