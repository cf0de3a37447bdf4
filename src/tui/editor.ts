import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import type { FilePlace } from '../../components/store/row.ts';
import { readText, withoutMark } from '../../core/platform/documents/read-text.ts';
import { refused } from '../../core/platform/errors/aiwf-error.ts';
import { printable } from '../../core/platform/text/printable.ts';

const NOT_INSTALLED = 127;

function argumentsFor(editor: string, { path, line }: FilePlace): string[] {
  const program = basename(editor.split(' ')[0] ?? '');
  if (!line) return [path];
  if (/^(code|codium|cursor)/.test(program)) return ['--goto', `${path}:${line}`];
  return /^(subl|zed|hx)$/.test(program) ? [`${path}:${line}`] : [`+${line}`, path];
}

/** As in git, the editor's name is a shell command, while the file's name is never read by the shell. */
export async function editFile(file: FilePlace): Promise<void> {
  const editor = process.env.VISUAL || process.env.EDITOR || 'vi';
  const child = spawn('sh', ['-c', `${editor} "$@"`, editor, ...argumentsFor(editor, file)], { stdio: 'inherit' });
  const [status, signal] = await once(child, 'exit');
  if (status === NOT_INSTALLED)
    throw refused(`the editor '${editor}' is not installed`, 'Set $VISUAL or $EDITOR to one that is');
  if (status !== 0)
    throw refused(`the editor '${editor}' ended with ${signal ?? `status ${status}`}, so nothing was committed`);
}

export async function editText(text: string): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'aiwf-'));
  const path = join(folder, 'idea.md');
  try {
    writeFileSync(path, text);
    await editFile({ path });
    return withoutMark(readText(path));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export async function runShell(folder: string): Promise<void> {
  process.stdout.write(`\n${printable(folder)}\nexit returns to aiwf\n`);
  await once(spawn(process.env.SHELL || 'sh', { cwd: folder, stdio: 'inherit' }), 'exit');
}
