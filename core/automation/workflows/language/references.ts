/** The names that lead to a value, such as `states`, `test`, `Output`. */
export type Reference = readonly string[];

export type Datum = string | number | boolean;

export type Lookup = (reference: Reference) => Datum;

/** What stands between `{{` and `}}`: a reference, or text that was put in double quotes. */
export type Placeholder = { written: string } & ({ reference: Reference } | { text: string });

const PLACEHOLDER = /(\{\{\s*"(?:[^"\\]|\\.)*"\s*\}\}|\{\{(?!\{)[^{}\n]*\}\})/;

/** Built-in names match whatever their letter case: `ExitCode`, `exitcode` and `exit_code` are one. */
export const folded = (name = ''): string => name.toLowerCase().replaceAll('_', '');

function placeholderOf(written: string): Placeholder {
  const inside = written.slice(2, -2).trim();
  try {
    if (inside.startsWith('"')) return { written, text: JSON.parse(inside) };
  } catch {
    // It is then judged, and refused, as a reference.
  }
  const path = inside.replace(/^escape\s+|\s*\|\s*escape$/g, '').replace(/^\./, '');
  return { written, reference: path.split('.') };
}

/** A text cut into what was written plainly and its placeholders. */
export const piecesOf = (text: string): (string | Placeholder)[] =>
  text.split(PLACEHOLDER).map((piece, index) => (index % 2 === 0 ? piece : placeholderOf(piece)));

export const referencesIn = (text: string): Reference[] =>
  piecesOf(text).flatMap((piece) => (typeof piece === 'object' && 'reference' in piece ? [piece.reference] : []));

export const textOf = (placeholder: Placeholder, lookup: Lookup): string =>
  'text' in placeholder ? placeholder.text : String(lookup(placeholder.reference));

/** For messages and paths. A command goes through `shellScript` instead. */
export const filled = (text: string, lookup: Lookup): string =>
  piecesOf(text)
    .map((piece) => (typeof piece === 'string' ? piece : textOf(piece, lookup)))
    .join('');

/** A placeholder that stands for exactly this text. */
export const verbatim = (text: string): string => `{{${JSON.stringify(text)}}}`;
