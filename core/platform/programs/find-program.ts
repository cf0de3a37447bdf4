import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';

export function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** The file that a shell in `cwd` would run: sought on PATH, or from `cwd` if the name holds a `/`. */
export function findProgram(command: string, cwd: string): string | undefined {
  const folders = command.includes('/') ? [''] : (process.env.PATH?.split(delimiter) ?? []);
  return folders.map((folder) => resolve(cwd, folder, command)).find(isExecutable);
}
