import { linesOf } from '../../../platform/documents/sections.ts';
import type { Datum } from '../language/references.ts';

export const MASK = '***';

export const isSecret = (name: string): boolean => /^(?:SECRET_|API_KEY|PASSWORD|TOKEN)/i.test(name);

/** Hides the values of secret inputs. Output is shown line by line, so each line of a secret is hidden by itself. */
export class Secrets {
  readonly #lines: string[] = [];

  learn(inputs: ReadonlyMap<string, Datum>): void {
    const lines = [...inputs].flatMap(([name, value]) => (isSecret(name) ? linesOf(String(value)) : []));
    this.#lines.push(...lines.map((line) => line.trim()).filter((line) => line && !this.#lines.includes(line)));
    this.#lines.sort((a, b) => b.length - a.length);
  }

  readonly mask = (text: string): string => this.#lines.reduce((masked, line) => masked.replaceAll(line, MASK), text);
}
