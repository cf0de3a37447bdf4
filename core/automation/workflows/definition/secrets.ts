import { linesOf } from '../../../platform/documents/sections.ts';
import type { Datum } from '../language/references.ts';

export const MASK = '***';

export const isSecret = (name: string): boolean => /^(?:SECRET_|API_KEY|PASSWORD|TOKEN)/i.test(name);

/** Hides the values of secret inputs. Output is shown line by line, so each line of a secret is hidden by itself. */
export function maskerFor(inputs: ReadonlyMap<string, Datum>): (text: string) => string {
  const secrets = [...inputs]
    .flatMap(([name, value]) => (isSecret(name) ? linesOf(String(value)) : []))
    .map((line) => line.trim())
    .filter(Boolean)
    .sort((a, b) => b.length - a.length);
  return (text) => secrets.reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
}
