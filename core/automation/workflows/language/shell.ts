import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { Quoting } from './frames.ts';
import { MARK, type Position, positionsIn } from './quoting.ts';
import { type Lookup, type Placeholder, piecesOf, textOf } from './references.ts';

export const shellQuoted = (text: string): string => `'${text.replaceAll(MARK, '').replaceAll("'", `'\\''`)}'`;

/** The plain parts of a command, and between each two a placeholder with the quoting that it stands in. */
export function dissect(command: string): { parts: string[]; slots: (Placeholder & Position)[] } {
  const pieces = piecesOf(command.replaceAll(MARK, ''));
  const parts = pieces.filter((piece) => typeof piece === 'string');
  const positions = positionsIn(parts.join(MARK));
  const placeholders = pieces.filter((piece) => typeof piece === 'object');
  return { parts, slots: placeholders.map((slot, index) => ({ ...slot, ...(positions[index] as Position) })) };
}

/** A `$` or `\` just before a placeholder would take hold of the variable that replaces it. */
const defused = (part: string): string => part.replace(/(?<!\\)((?:\\\\)*)([$\\])$/, '$1\\$2');

function withVariable(before: string, variable: string, quoting: Quoting): string {
  if (quoting === 'single') return `${before}'"\${${variable}}"'`;
  if (quoting === 'escaped') return `${before}'"\${${variable}}"$'`;
  return defused(before) + (quoting === 'bare' ? `"\${${variable}}"` : `\${${variable}}`);
}

/**
 * A command as a script for a shell's standard input, which has no limit on size and which `ps` does not show.
 * Each value is assigned to a variable first, and the command only expands it, so no value is ever parsed as code.
 */
export function shellScript(command: string, lookup: Lookup): string {
  const { parts, slots } = dissect(command);
  const assignments = slots.map((slot, index) => {
    const text = slot.quoting === 'comment' ? '' : textOf(slot, lookup);
    if (slot.isArithmetic && !/^-?\d+$/.test(text)) {
      throw new AiwfError('EXECUTION.COMMAND.FAILED', `${slot.written} is used in arithmetic, but is no whole number`);
    }
    return `aiwf_value_${index}=${shellQuoted(text)}; `;
  });
  const body = parts.map((part, index) => {
    const slot = slots[index];
    return slot ? withVariable(part, `aiwf_value_${index}`, slot.quoting) : part;
  });
  // The braces make the shell read all of the command before any of it can read standard input.
  return `${assignments.join('')}{ :; ${body.join('')}\n\n} </dev/null\n`;
}
