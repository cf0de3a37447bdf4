import { kindOfId } from '../../model/entities/ids.ts';
import { asBoolean, CONFIG_FILE } from '../../model/project/config.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { usesAnchors } from '../../platform/documents/anchors.ts';
import {
  asList,
  asMapping,
  asRequiredText,
  type Mapping,
  type Value,
  wrongType,
} from '../../platform/documents/values.ts';
import { AiwfError, asAiwfError } from '../../platform/errors/aiwf-error.ts';
import { compareText } from '../../platform/text/words.ts';

export interface Validator {
  name: string;
  command: string;
  args: string[];
}

/** One of `entries`. Its texts are as written. */
export type Binding = Record<(typeof BINDING_KEYS)[number], string>;

/** The `contracts:` block of the settings. */
export interface ContractsBlock {
  strict: boolean;
  /** By name. */
  validators: Validator[];
  entries: Binding[];
}

const BINDING_KEYS = ['id', 'validator', 'schema', 'fixtures'] as const;

export const EMPTY_BLOCK: ContractsBlock = { strict: false, validators: [], entries: [] };

export const byName = (a: Validator, b: Validator): number => compareText(a.name, b.name);

/** A mapping that has no keys but the given ones. */
export function withKeys(value: Value | undefined, at: string, keys: readonly string[]): Mapping {
  const mapping = asMapping(value, at);
  const given = Object.keys(mapping).find((key) => !keys.includes(key));
  if (given === undefined) return mapping;
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${at} has the unknown key '${given}'`, {
    nearest: { given, among: keys },
  });
}

export function readValidator(name: string, { command, args }: Mapping, at: string): Validator {
  if (!/^.*\S.*$/.test(name)) throw wrongType(`the name of ${at}`, 'one line of text');
  const words = asList(args, `the args of ${at}`);
  if (!words.every((word) => typeof word === 'string'))
    throw wrongType(`each of the args of ${at}`, 'a text; put quotes around a {{placeholder}}');
  return { name, command: asRequiredText(command, `the command of ${at}`), args: words };
}

function readBinding(value: Value, at: string, validators: readonly Validator[]): Binding {
  const mapping = withKeys(value, at, BINDING_KEYS);
  const text = (key: keyof Binding): string => asRequiredText(mapping[key], `${at}.${key}`);
  const binding = { id: text('id'), validator: text('validator'), schema: text('schema'), fixtures: text('fixtures') };
  if (kindOfId(binding.id) !== 'contract') throw wrongType(`${at}.id`, `an id such as C-0001, not '${binding.id}'`);
  if (!validators.some(({ name }) => name === binding.validator))
    throw wrongType(`${at}.validator`, `one of contracts.validators, not '${binding.validator}'`);
  return binding;
}

function parseBlock(value: Value): ContractsBlock {
  const block = withKeys(value, 'contracts', ['strict_validators', 'validators', 'entries']);
  const validators = Object.entries(asMapping(block.validators, 'contracts.validators')).map(([name, definition]) => {
    const at = `the validator '${name}'`;
    return readValidator(name, withKeys(definition, at, ['command', 'args']), at);
  });
  return {
    strict: asBoolean(block.strict_validators, 'contracts.strict_validators') ?? false,
    validators: validators.sort(byName),
    entries: asList(block.entries, 'contracts.entries').map((entry, index) =>
      readBinding(entry, `contracts.entries[${index}]`, validators),
    ),
  };
}

/** Nothing if the settings have no such block. A malformed one is an error. */
export function readBlock(project: Project): ContractsBlock | undefined {
  const { contracts } = project.requireConfig().raw;
  if (contracts === undefined) return undefined;
  try {
    if (usesAnchors(readProjectFile(project, CONFIG_FILE), 'contracts', { file: CONFIG_FILE }))
      throw wrongType('contracts', 'written without YAML anchors and aliases');
    return parseBlock(contracts);
  } catch (cause) {
    const { message, facts } = asAiwfError(cause);
    throw new AiwfError('SYSTEM.CONFIG.UNREADABLE', `${CONFIG_FILE}: ${message}`, { nearest: facts.nearest, cause });
  }
}
