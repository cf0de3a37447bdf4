import { createReadStream, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { readStream, readText, withoutMark } from '../../platform/documents/read-text.ts';
import { AiwfError, invalid, oneOf } from '../../platform/errors/aiwf-error.ts';
import type { Call, Declaration, Parameter } from './declaration.ts';
import { flagName, isRepeatable, spell } from './usage.ts';

/** Input as a front end collects it: texts, lists of texts, numbers and switches, none of them checked yet. */
export type RawInput = Readonly<Record<string, unknown>>;

const labelOf = (name: string, { positional }: Parameter): string =>
  positional ? `<${flagName(name)}>` : `--${flagName(name)}`;

const isAbsent = (value: unknown): boolean =>
  value === undefined || value === null || (Array.isArray(value) && value.length === 0);

export function checkValue(name: string, parameter: Parameter, raw: unknown): unknown {
  if (parameter.type === 'switch') return raw === true || raw === 'true';
  const given = [raw].flat().map(String);
  const isList = parameter.type === 'list';
  const texts = isList ? given.flatMap((text) => text.split(',').map((item) => item.trim())).filter(Boolean) : given;
  for (const text of texts)
    if (parameter.choices) oneOf(`value for ${labelOf(name, parameter)}`, text, parameter.choices);
  if (isList || isRepeatable(parameter)) return texts;
  if (parameter.several) return texts.join();
  if (texts.length > 1) throw invalid(`${labelOf(name, parameter)} may be given only once`);
  if (parameter.type !== 'count') return texts[0];
  if (!/^-?\d+$/.test(texts[0] ?? ''))
    throw invalid(`${labelOf(name, parameter)} takes a whole number, not '${texts[0]}'`);
  return Number(texts[0]);
}

async function contentOf(name: string, { cwd, readStandardInput }: Call): Promise<string> {
  if (name === '-' && readStandardInput) return withoutMark(await readStandardInput());
  const path = resolve(cwd, name);
  const isPipe = statSync(path, { throwIfNoEntry: false })?.isFIFO();
  return withoutMark(isPipe ? await readStream(createReadStream(path), name) : readText(path, { name }));
}

async function withContent(parameter: Parameter, value: unknown, call: Call): Promise<unknown> {
  if (parameter.type === 'file' || (parameter.stdin && value === '-' && call.readStandardInput))
    return contentOf(String(value), call);
  if (parameter.type !== 'files' || !Array.isArray(value)) return value;
  if (value.length > 1 && value.includes('-'))
    throw invalid("'-' cannot be one of several files, since standard input is read once");
  return Promise.all(value.map((name) => contentOf(name, call)));
}

/** Checks input against a declaration and reads the files that it names, before any lock is taken. */
export async function readInput(
  { parameters, examples }: Declaration,
  raw: RawInput,
  call: Call,
): Promise<Record<string, unknown>> {
  const declared = Object.entries(parameters);
  const required = declared.filter(([, parameter]) => parameter.required);
  const absent = required.filter(([name]) => isAbsent(raw[name])).map(([name, parameter]) => labelOf(name, parameter));
  if (absent.length > 0) {
    throw new AiwfError('USER.INPUT.MISSING_INPUT', `${absent.join(' and ')} must be given`, {
      details: { required: required.map(([name, parameter]) => spell(name, parameter)) },
      hint: `For example: ${examples[0]}`,
    });
  }
  const checked = declared
    .filter(([name]) => !isAbsent(raw[name]))
    .map(([name, parameter]) => ({ name, parameter, value: checkValue(name, parameter, raw[name]) }));
  const input: Record<string, unknown> = {};
  for (const { name, parameter, value } of checked) input[name] = await withContent(parameter, value, call);
  return input;
}
