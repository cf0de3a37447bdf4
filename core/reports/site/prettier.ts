import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cellWidth, padCells } from '../../platform/text/width.ts';

/** By its settings, or its name in `package.json`. */
export const usesPrettier = (folder: string): boolean =>
  readdirSync(folder).some(
    (name) =>
      /^(?:\.prettier|prettier\.config\.)/.test(name) ||
      (name === 'package.json' && readFileSync(join(folder, name), 'utf8').includes('"prettier"')),
  );

/** A markdown table with its columns lined up, as Prettier's check demands. The first row is the header. */
export function alignedTable([header = [], ...rows]: readonly (readonly string[])[]): string {
  const widths = header.map((name, column) =>
    rows.reduce((width, row) => Math.max(width, cellWidth(row[column] ?? '')), cellWidth(name)),
  );
  return [header, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, column) => padCells(cell, widths[column] ?? 0)).join(' | ')} |`)
    .join('\n');
}
