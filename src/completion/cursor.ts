import type { Parameter, Parameters } from '../../core/kernel/verbs/declaration.ts';
import { flagName, isRepeatable } from '../../core/kernel/verbs/usage.ts';

const WORD = /(?:'[^']*'?|"(?:\\.|[^"])*"?|\\.|[^\s'"])+/gs;

/** What the words before the cursor amount to. Unlike the real parser, this never refuses. */
export interface Cursor {
  /** By the name of their parameter. */
  given: Record<string, string>;
  /** The flag that waits for its value. */
  flag?: Parameter;
  /** The argument that comes next. */
  argument?: Parameter;
}

/** The words after the program's name, less their quotes. The last is being typed, and may be empty. */
export function wordsOf(line: string): string[] {
  const words = `${line}\0`.match(WORD) ?? [];
  return words.slice(1).map((word) => word.replace(/\\(.)|['"\0]/g, '$1').replace('\0', ''));
}

export const flagsOf = (parameters: Parameters): Map<string, [key: string, parameter: Parameter]> =>
  new Map(
    Object.entries(parameters)
      .filter(([, { positional }]) => !positional)
      .map((entry) => [`--${flagName(entry[0])}`, entry]),
  );

export function cursorAfter(words: readonly string[], parameters: Parameters): Cursor {
  const flags = flagsOf(parameters);
  const waiting = Object.entries(parameters).filter(([, { positional }]) => positional);
  const given: Cursor['given'] = {};
  let flag: [string, Parameter] | undefined;
  for (const word of words.flatMap((each) => /^(--[\w-]+)=(.*)/s.exec(each)?.slice(1) ?? each)) {
    if (flag) {
      given[flag[0]] = word;
      flag = undefined;
    } else if (word.startsWith('-')) {
      flag = flags.get(word)?.[1].type === 'switch' ? undefined : flags.get(word);
    } else if (waiting[0]) {
      given[waiting[0][0]] = word;
      if (!isRepeatable(waiting[0][1])) waiting.shift();
    }
  }
  return { given, flag: flag?.[1], argument: waiting[0]?.[1] };
}
