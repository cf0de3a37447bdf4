import { parse } from 'smol-toml';
import { lineEndOf, withoutMark } from '../../platform/documents/read-text.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { appended, joined } from './paragraphs.ts';
import type { Part } from './part.ts';

/** Our table and those inside it, each up to its last value: the comments after that belong to what follows. */
const TABLE = /^[ \t]*\[\s*mcp_servers\s*\.\s*["']?aiwf["']?\s*[.\]].*(?:\s*\n(?:[ \t]*#.*\s*\n)*[ \t]*[^\s[#].*)*/m;

export function tomlServer(path: string, args: readonly string[]): Part {
  const table = ['[mcp_servers.aiwf]', 'command = "aiwf"', `args = [${args.map((arg) => `"${arg}"`).join(', ')}]`];
  const byHand = (problem: string): AiwfError =>
    new AiwfError('USER.INPUT.UNREADABLE_FILE', `${path} ${problem}`, {
      hint: `Nothing was changed. Mend the file, or edit it yourself. The entry is:\n${table.join('\n')}`,
    });

  function isIn(text: string, problem = 'is not TOML'): boolean {
    try {
      return Object.hasOwn(Object(parse(withoutMark(text)).mcp_servers), 'aiwf');
    } catch (error) {
      throw byHand(`${problem}: ${(error as Error).message.split('\n')[0]}`);
    }
  }

  function edited(text: string, shouldHaveIt: boolean, edit: () => string): string {
    if (isIn(text) === shouldHaveIt) return text;
    const [result, problem] = [edit(), 'lists its servers in a form that aiwf cannot edit'];
    if (isIn(result, problem) !== shouldHaveIt) throw byHand(problem);
    return result;
  }

  function withoutTables(text: string): string {
    const found = TABLE.exec(text);
    if (!found) return text;
    return withoutTables(
      joined(text.slice(0, found.index), text.slice(found.index + found[0].length), lineEndOf(text)),
    );
  }

  return {
    path,
    name: 'MCP server',
    isIn,
    addedTo: (text) => edited(text, true, () => appended(text, `${table.join('\n')}\n`)),
    removedFrom: (text) => edited(text, false, () => withoutTables(text)),
  };
}
