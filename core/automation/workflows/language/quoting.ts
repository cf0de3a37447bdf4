import { COMMAND_START, CONSTRUCTS, type Frame, HERE_OPERATOR, hereDocument, type Quoting } from './frames.ts';

/** No shell can hold this character, so it is free to stand for a placeholder. */
export const MARK = '\0';

export interface Position {
  quoting: Quoting;
  /** Whether the shell evaluates what a variable holds there. Bash would run the command in `a[$(command)]`. */
  isArithmetic: boolean;
}

const COMPARISON = String.raw`\s-(?:eq|ne|lt|le|gt|ge)\s`;
/** It stops at a command substitution, whose arguments are text again. */
const SAME_WORD = '[^\\s()`]*';

/** `${text:mark}`, `${list[mark]}` and `$[mark]` */
const NUMERIC_EXPANSION = /\$(?:\{[#!]?[\w@*]+(?:\[[^\]]*|(?:\[[^\]]*\])?:(?![-=?+])[^}]*)|\[[^\]]*)$/;

/** `[[ 1 -lt mark ]]`, `[[ mark -lt 1 ]]`, `let n=mark`, `declare -i n=mark` and `list[mark]=`: before it, and after. */
const NUMERIC_COMMANDS: readonly [RegExp, RegExp?][] = [
  [new RegExp(String.raw`\[\[\s(?:(?!\]\]).)*${COMPARISON}\s*${SAME_WORD}$`, 's')],
  [/\[\[\s(?:(?!\]\]).)*$/s, new RegExp(String.raw`^${SAME_WORD}\s*${COMPARISON}`)],
  [new RegExp(String.raw`${COMMAND_START}(?:let|(?:declare|local|typeset) +-\w*i\w*) [^\n;&|(\x60]*$`)],
  [/\w\[[^\]\n]*$/, /^[^\]\n]*\]\+?=/],
];

const isInNumericCommand = (code: string, at: number): boolean =>
  NUMERIC_COMMANDS.some(([before, after]) => before.test(code.slice(0, at)) && (after?.test(code.slice(at)) ?? true));

/** How each mark in a script stands, for a POSIX shell and for bash, which is the `/bin/sh` of macOS. */
export function positionsIn(script: string): Position[] {
  const marks: { quoting: Quoting; at: number; atInCode: number }[] = [];
  const frames: Frame[] = [];
  const awaitedDocuments: Frame[] = [];
  /** The script so far, less its quoted text. */
  let code = '';

  /** Reads what starts here, and gives its length. */
  function advance(at: number, { quoting, closer }: Frame): number {
    const match = (pattern: RegExp): RegExpExecArray | null => Object.assign(pattern, { lastIndex: at }).exec(script);
    const closing = closer && match(closer);
    if (closing) {
      frames.pop();
      return closing[0].length;
    }
    for (const construct of CONSTRUCTS) {
      const opening = construct.within.includes(quoting) && match(construct.opener);
      if (!opening) continue;
      frames.push(construct);
      return opening[0].length;
    }
    if (quoting === 'single' || quoting === 'quoted-here' || quoting === 'comment') return 1;
    if (script[at] === '\\') return script[at + 1] === MARK ? 1 : 2;
    if (quoting !== 'bare') return 1;

    if (script.startsWith('<<<', at)) return 3;
    if (script[at] === '\n') frames.push(...awaitedDocuments.splice(0, 1));
    const operator = match(HERE_OPERATOR);
    if (!operator || operator[0].includes(MARK)) return 1;
    awaitedDocuments.push(hereDocument(operator));
    return operator[0].length;
  }

  for (let at = 0; at < script.length; ) {
    const frame: Frame = frames.at(-1) ?? { quoting: 'bare' };
    if (script[at] === MARK) marks.push({ quoting: frame.quoting, at, atInCode: code.length });
    const length = advance(at, frame);
    if (frame.quoting === 'bare') code += script.slice(at, at + length);
    at += length;
  }

  return marks.map(({ quoting, at, atInCode }) => ({
    quoting,
    isArithmetic:
      quoting === 'arithmetic' ||
      (['bare', 'double', 'here'].includes(quoting) && NUMERIC_EXPANSION.test(script.slice(0, at))) ||
      (quoting !== 'comment' && isInNumericCommand(code, atInCode)),
  }));
}
