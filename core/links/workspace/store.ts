import { existsSync, readdirSync, readFileSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { readText } from '../../platform/documents/read-text.ts';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import { asMapping, asRequiredText, asText } from '../../platform/documents/values.ts';
import { AiwfError, invalid, missing } from '../../platform/errors/aiwf-error.ts';
import { compareText } from '../../platform/text/words.ts';

export const FORMAT_VERSION = 1;

export interface Member {
  name: string;
  path: string;
}

export interface Workspace {
  name: string;
  file: string;
  /** By name. */
  members: Member[];
}

function configFolder(): string {
  const { XDG_CONFIG_HOME: named } = process.env;
  return join(named && isAbsolute(named) ? named : join(homedir(), '.config'), 'aiwf');
}

const workspacesFolder = (): string => join(configFolder(), 'workspaces');
export const currentFile = (): string => join(configFolder(), 'current-workspace');

const isPlainWord = (name: string): boolean => /^\w[\w.-]{0,99}$/.test(name);

export function requirePlainWord(what: string, name: string, hint?: string): string {
  if (isPlainWord(name)) return name;
  throw invalid(`'${name}' cannot name a ${what}: use letters, digits, '.', '-' and '_'`, hint);
}

export const workspaceFile = (name: string): string =>
  join(workspacesFolder(), `${requirePlainWord('workspace', name)}.yaml`);

export function workspaceNames(): string[] {
  const files = existsSync(workspacesFolder()) ? readdirSync(workspacesFolder()) : [];
  return files
    .flatMap((file) => /^(.+)\.yaml$/.exec(file)?.[1] ?? [])
    .filter(isPlainWord)
    .sort();
}

export function currentName(): string | undefined {
  const name = existsSync(currentFile()) ? readFileSync(currentFile(), 'utf8').trim() : '';
  return workspaceNames().includes(name) ? name : undefined;
}

/** One that is a symbolic link, as dotfiles often are, stays one. */
export const saveDotfile = (file: string, text: string): void =>
  void replaceFile(existsSync(file) ? realpathSync(file) : file, text);

export function requireName(name: string): string {
  const among = workspaceNames();
  if (among.includes(name)) return name;
  throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `there is no workspace named '${name}'`, {
    nearest: { given: name, among },
    hint: '`aiwf workspace create <name>` makes one',
  });
}

export async function readWorkspace(name: string): Promise<Workspace> {
  const file = workspaceFile(requireName(name));
  const { parseYamlMapping } = await import('../../platform/documents/yaml.ts');
  const data = parseYamlMapping(readText(file), { file });
  const version = asText(data.version, `version in ${file}`) ?? FORMAT_VERSION;
  if (Number(version) !== FORMAT_VERSION) {
    throw new AiwfError(
      'USER.INPUT.UNREADABLE_FILE',
      `${file} has format version ${version}, and this aiwf reads ${FORMAT_VERSION}`,
      {
        hint: 'Upgrade aiwf; the file was left as it is',
      },
    );
  }
  const members = Object.entries(asMapping(data.repositories, `repositories in ${file}`)).map(([member, written]) => {
    const path = asRequiredText(written, `the path of ${member} in ${file}`).replace(/^~(?=\/|$)/, homedir);
    return { name: member, path: resolve(dirname(file), path) };
  });
  return { name, file, members: members.sort((a, b) => compareText(a.name, b.name)) };
}

/** The one that is named, or else the current one. */
export function requireWorkspace(named: string | undefined): Promise<Workspace> {
  const name = named ?? currentName();
  if (name !== undefined) return readWorkspace(name);
  throw missing('no workspace is in use', 'Run `aiwf workspace create <name>` or `aiwf workspace use <name>`');
}
