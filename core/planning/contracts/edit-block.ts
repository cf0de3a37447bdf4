import type { Write } from '../../kernel/changes/change.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { editYaml, withLastKey } from '../../platform/documents/edit-yaml.ts';
import { AiwfError, asAiwfError, refused, unknownName } from '../../platform/errors/aiwf-error.ts';
import { byName, type ContractsBlock, EMPTY_BLOCK, readBlock } from './block.ts';

const SOURCE = { file: CONFIG_FILE };

/** The block as a verb's starting point. For a verb, settings that cannot be read are a refusal. */
export function blockToEdit(project: Project): ContractsBlock {
  if (!project.hasConfig) throw refused(`${project.root} has no ${CONFIG_FILE}`, 'Run `aiwf init` first');
  try {
    return readBlock(project) ?? EMPTY_BLOCK;
  } catch (cause) {
    const { code, message, facts } = asAiwfError(cause);
    throw new AiwfError(code, message, { ...facts, exit: 2 });
  }
}

export function requireValidator({ validators }: ContractsBlock, name: string): void {
  const names = validators.map((validator) => validator.name);
  if (names.includes(name)) return;
  if (names.length > 0) throw unknownName('validator', name, names);
  throw refused(
    `'${name}' is not declared, nor is any other validator`,
    'Declare one with `aiwf contract recipe install`',
  );
}

/** The settings with these validators and entries. Whichever of the two is unchanged keeps its text. */
export function writeBlock(project: Project, { validators, entries }: ContractsBlock): Write {
  const definitions = validators.toSorted(byName).map(({ name, ...definition }) => [name, definition]);
  const edits = [
    { path: ['contracts', 'validators'], value: Object.fromEntries(definitions) },
    { path: ['contracts', 'entries'], value: entries },
  ];
  const text = readProjectFile(project, CONFIG_FILE);
  const isNew = project.config.raw.contracts === undefined;
  return { path: CONFIG_FILE, text: editYaml(isNew ? withLastKey(text, 'contracts', SOURCE) : text, edits, SOURCE) };
}
