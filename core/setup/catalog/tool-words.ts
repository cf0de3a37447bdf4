import { flagName } from '../../kernel/verbs/usage.ts';

/** What a tool calls a parameter: `dependsOn` is `depends_on`, and `bodyFile`, which holds the text itself, is `body`. */
export const argumentName = (name: string): string => flagName(name.replace(/File$/, '')).replaceAll('-', '_');

export const toolName = (verb: string): string => `aiwf_${verb.replace(/[ -]/g, '_')}`;

/** A whole command line, which is left as it is, or else a flag. */
const COMMAND_OR_FLAG = /`(?:aiwf|git) [^`]*`|(?<![\w<!-])--([a-z][a-z-]*)/g;

/** Words for the command line, with each flag that is one of these parameters named as the tool's argument. */
export function withArguments(text: string, parameters: object): string {
  const names = Object.keys(parameters);
  return text.replace(COMMAND_OR_FLAG, (words, flag) => {
    const name = names.find((each) => flagName(each) === flag);
    return name ? `\`${argumentName(name)}\`` : words;
  });
}

/** The same for help, less each sentence or clause that tells of a flag which the tool lacks. */
export function helpFor(text: string, parameters: object): string {
  const clauses = withArguments(text, parameters)
    .replace(/,? or - (?:for|to read it from) standard input/, '')
    .replace(/`(\w+)`=(\S+)/g, '$2')
    .split(/(?<=\.) (?=[A-Z`-])|(?=; )/);
  return clauses
    .filter((clause) => !/(?<![\w<!-])--[a-z]/.test(clause))
    .reduce((kept, clause) => (clause.startsWith('; ') ? kept + clause : `${kept} ${clause}`), '')
    .replace(/^[; ]+/, '');
}
