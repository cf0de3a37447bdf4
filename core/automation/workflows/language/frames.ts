/** How the shell reads what stands at some point of a script. `escaped` is within bash's `$'…'`. */
export type Quoting = 'bare' | 'double' | 'single' | 'escaped' | 'arithmetic' | 'comment' | 'here' | 'quoted-here';

/** A stretch of a script with one quoting. Its patterns are sticky. */
export interface Frame {
  quoting: Quoting;
  closer?: RegExp;
}

interface Construct extends Frame {
  opener: RegExp;
  /** Where the opener has that meaning. */
  within: readonly Quoting[];
}

const EXPANDING: readonly Quoting[] = ['bare', 'double', 'here', 'arithmetic'];

/** What precedes the first word of a command. */
export const COMMAND_START = String.raw`(?:^|[\n;&|({!]|\b(?:if|then|elif|else|while|until|do)\s)[ \t]*`;

const keyword = (word: string): RegExp => new RegExp(String.raw`(?=${word}\b)(?<=${COMMAND_START})${word}`, 'y');

/** The first that fits is taken. */
export const CONSTRUCTS: readonly Construct[] = [
  { opener: /\$\(\(/y, closer: /\)\)/y, quoting: 'arithmetic', within: EXPANDING },
  { opener: /\(\(/y, closer: /\)\)/y, quoting: 'arithmetic', within: ['bare'] },
  { opener: /\(/y, closer: /\)/y, quoting: 'arithmetic', within: ['arithmetic'] },
  { opener: /\$\(/y, closer: /\)/y, quoting: 'bare', within: EXPANDING },
  { opener: /\(/y, closer: /\)/y, quoting: 'bare', within: ['bare'] },
  { opener: /`/y, closer: /`/y, quoting: 'bare', within: EXPANDING },
  // The brackets after its patterns close nothing.
  { opener: keyword('case'), closer: keyword('esac'), quoting: 'bare', within: ['bare'] },
  // Quotes around the whole do not keep what follows from being a pattern.
  { opener: /\$\{\w+[#%]/y, closer: /\}/y, quoting: 'bare', within: ['double'] },
  { opener: /"/y, closer: /"/y, quoting: 'double', within: ['bare'] },
  // The shell takes the backslash off, between backticks that are in double quotes.
  { opener: /\\"(?<="[^"`]*`[^`]*)(?=[^`]*\\"[^`]*`)/y, closer: /\\"/y, quoting: 'double', within: ['bare'] },
  { opener: /\$'/y, closer: /'/y, quoting: 'escaped', within: ['bare'] },
  { opener: /'/y, closer: /'/y, quoting: 'single', within: ['bare'] },
  { opener: /#(?<=(?:^|(?<!\\)[\s;&|(])#)/y, closer: /(?=\n)/y, quoting: 'comment', within: ['bare'] },
];

export const HERE_OPERATOR = /<<(-?)[ \t]*((?:'[^']*'|"[^"]*"|[^\s;&|<>()])+)/y;

/** The document that an operator announces, which starts on the next line. */
export function hereDocument([, dash, word = '']: RegExpExecArray): Frame {
  const end = word.replace(/['"\\]/g, '');
  const line = `${dash && '\\t*'}${end.replace(/[^\w]/g, '\\$&')}`;
  return { quoting: end === word ? 'here' : 'quoted-here', closer: new RegExp(`(?<=\\n)${line}(?=\\n|$)`, 'y') };
}
