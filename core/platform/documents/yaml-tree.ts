import { Composer, type CST, type Document, isMap, isScalar, isSeq, Lexer, Parser } from 'yaml';
import { AiwfError } from '../errors/aiwf-error.ts';

export const DEPTH_LIMIT = 100;
/** The syntax tree takes some hundreds of bytes for each. */
const TOKEN_LIMIT = 400_000;
const CONFLICT_MARKER = /^(?:<{7}|>{7})(?: |\r?$)/m;

/** Where a piece of YAML came from, for messages. */
export interface YamlSource {
  file: string;
  /** How many lines of the file precede it. */
  linesBefore?: number;
}

function likelyCause(line: string, problem: string): string | undefined {
  if (problem === 'conflict') return 'Keep one side of the conflict, and delete the lines <<<<<<<, ======= and >>>>>>>';
  if (problem === 'DUPLICATE_KEY') return 'Each key may appear once';
  if (problem === 'MULTIPLE_DOCS') return "Delete the line '---', or what follows it";
  if (/^ *\t/.test(line)) return 'Indent with spaces: YAML does not allow tabs there';
  if (/[:[,-]\s*[@`%]/.test(line)) return 'Put quotes around a value that starts with @, ` or %';
  if (/:\s+[^'"\s].*:(\s|$)/.test(line)) return "Put quotes around a value that holds ': '";
  return 'Look for a quote or bracket that is not closed, or a line that is indented differently from its neighbours';
}

function syntaxError(text: string, source: YamlSource, offset: number, message: string, problem: string): AiwfError {
  const before = text.slice(0, offset).split('\n');
  const lineText = text.split('\n', before.length).at(-1) ?? '';
  const line = before.length + (source.linesBefore ?? 0);
  const column = (before.at(-1)?.length ?? 0) + 1;
  const field = /^[\s-]*([\w.-]+)\s*:/.exec(lineText)?.[1];
  return new AiwfError('USER.INPUT.YAML_SYNTAX', `${source.file}, line ${line}: ${message}`, {
    details: { file: source.file, line, column, field },
    hint: likelyCause(lineText, problem),
  });
}

export const pastLimit = ({ file }: YamlSource, what: string): AiwfError =>
  new AiwfError('USER.INPUT.TOO_LARGE', `${file} is over the limit of ${what}`);

export const tooDeep = (source: YamlSource): AiwfError => pastLimit(source, `${DEPTH_LIMIT} levels of nesting`);

function refuseTooManyTokens(text: string, source: YamlSource): void {
  let count = 0;
  for (const _ of text.length > TOKEN_LIMIT / 2 ? new Lexer().lex(text) : [])
    if (++count > TOKEN_LIMIT) throw pastLimit(source, `${TOKEN_LIMIT} tokens of YAML`);
}

/** Stops at the first stray token, or where the nesting is far too deep. The library would read on to the end. */
function* tokensOf(text: string, source: YamlSource): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) {
      yield token;
      if (token.type === 'error') return;
    }
    if (parser.stack.length > 2 * DEPTH_LIMIT) throw tooDeep(source);
  }
  yield* parser.end();
}

/** Where a mapping first repeats a key. The library's own check takes time by the square of their number. */
function repeatedKeyIn(node: unknown): number | undefined {
  const keys = new Set<unknown>();
  for (const { key, value } of isMap(node)
    ? node.items
    : isSeq(node)
      ? node.items.map((value) => ({ key: undefined, value }))
      : []) {
    if (isScalar(key) && keys.has(key.value)) return key.range?.[0];
    if (isScalar(key)) keys.add(key.value);
    const inner = repeatedKeyIn(value);
    if (inner !== undefined) return inner;
  }
  return undefined;
}

/** The syntax tree, with the place of every node in the text. */
export function parseYamlDocument(text: string, source: YamlSource): Document.Parsed {
  refuseTooManyTokens(text, source);
  const composer = new Composer({
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    uniqueKeys: false,
    logLevel: 'silent',
  });
  const [document, ...more] = [...composer.compose(tokensOf(text, source), true, text.length)] as [
    Document.Parsed,
    ...Document.Parsed[],
  ];
  const refuse = (offset: number, message: string, problem: string): never => {
    const conflict = CONFLICT_MARKER.exec(text);
    if (conflict) throw syntaxError(text, source, conflict.index, 'unresolved merge conflict', 'conflict');
    throw syntaxError(text, source, offset, `invalid YAML: ${message}`, problem);
  };
  const [error] = document.errors;
  if (error) refuse(error.pos[0], error.message, error.code);
  const repeated = repeatedKeyIn(document.contents);
  if (repeated !== undefined) refuse(repeated, 'a key is repeated', 'DUPLICATE_KEY');
  const second = more.find(({ contents }) => !isScalar(contents) || contents.value !== null);
  if (second) refuse(second.range[0], 'a second document starts here', 'MULTIPLE_DOCS');
  return document;
}
