import { escapedUnit } from '../../core/platform/text/printable.ts';

// JSON.stringify leaves these alone, and a terminal would obey them.
const UNESCAPED_CONTROLS = /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

export const formatJson = (value: unknown, pretty = false): string =>
  `${JSON.stringify(value, undefined, pretty ? 2 : undefined).replace(UNESCAPED_CONTROLS, escapedUnit)}\n`;
