import { posix } from 'node:path';
import { AiwfError, invalid } from '../../platform/errors/aiwf-error.ts';
import { nearest } from '../../platform/errors/nearest.ts';
import type { CodeBase, LocatedSymbol } from './code-base.ts';
import { languageOf } from './languages.ts';

const MOST_LISTED = 20;

const spellSymbol = ({ file, name }: LocatedSymbol): string => `${file}#${name}`;

/** Whether what was typed is a symbol's whole name, or its last parts. */
export const answersTo = (name: string, typed: string): boolean =>
  `.${name}`.endsWith(`.${typed.replaceAll('::', '.')}`);

/** Overloads, and a type and a value of one name, are one symbol to a link. */
export function distinct(symbols: readonly LocatedSymbol[]): LocatedSymbol[] {
  const first = new Map<string, LocatedSymbol>();
  for (const symbol of symbols) if (!first.has(spellSymbol(symbol))) first.set(spellSymbol(symbol), symbol);
  return [...first.values()];
}

const listed = (names: string[]): string[] =>
  names.length > MOST_LISTED ? [...names.slice(0, MOST_LISTED), `and ${names.length - MOST_LISTED} more`] : names;

export function requireFile(code: CodeBase, file: string): string {
  if (code.has(file)) return file;
  const namesakes = code.files.filter((other) => posix.basename(other) === posix.basename(file) && code.has(other));
  throw new AiwfError(
    'USER.INPUT.UNKNOWN_NAME',
    `'${file}' is not a file that git tracks or would track in ${code.repository.top}`,
    {
      nearest: namesakes.length > 0 ? undefined : { given: file, among: code.files.filter((other) => other !== file) },
      details: { candidates: namesakes.length > 0 ? listed(namesakes) : undefined },
    },
  );
}

function unknownSymbol(symbols: readonly LocatedSymbol[], typed: string, file: string | undefined): AiwfError {
  const lastPart = (name: string): string => name.replace(/.*[.:]/, '');
  const close = nearest(lastPart(typed), [...new Set(symbols.map(({ name }) => lastPart(name)))]);
  const similar = close.flatMap((part) => symbols.filter(({ name }) => lastPart(name) === part));
  const candidates = listed((similar.length > 0 || !file ? similar : symbols).map(spellSymbol));
  return new AiwfError('USER.INPUT.UNKNOWN_NAME', `no symbol is named ${typed}${file ? ` in ${file}` : ''}`, {
    details: { candidates: candidates.length > 0 ? candidates : undefined },
    hint: '`aiwf symbols <text>` finds symbols by a part of their name',
  });
}

/** The one symbol that a name means, in a file or anywhere. A whole name wins over the last part of a longer one. */
export async function requireSymbol(code: CodeBase, typed: string, file?: string): Promise<LocatedSymbol> {
  if (file && !languageOf(requireFile(code, file)))
    throw invalid(`aiwf reads no symbols from the language of ${file}`, 'Link to the whole file');
  const symbols = distinct(await (file ? code.symbolsIn([file]) : code.allSymbols()));
  const unread = file && code.skipped.get(file);
  if (unread) throw invalid(unread, 'Link to the whole file');

  const fitting = symbols.filter(({ name }) => answersTo(name, typed));
  const whole = fitting.filter(({ name }) => answersTo(typed.replaceAll('::', '.'), name));
  const hits = whole.length > 0 ? whole : fitting;
  const [hit, another] = hits;
  if (!hit) throw unknownSymbol(symbols, typed, file);
  if (!another) return hit;
  throw new AiwfError('USER.INPUT.AMBIGUOUS', `${typed} names ${hits.length} symbols`, {
    details: { candidates: listed(hits.map(spellSymbol)) },
    hint: 'Give one of them in full',
  });
}
