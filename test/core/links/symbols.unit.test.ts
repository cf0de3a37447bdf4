import { beforeAll, describe, expect, test } from 'vitest';
import { Language, Parser } from 'web-tree-sitter';
import { symbolsUnder } from '../../../core/links/symbols/extract.ts';
import { languageOf } from '../../../core/links/symbols/languages.ts';
import { parseSource } from '../../../core/links/symbols/parse-source.ts';
import { grammarFile, ParserThread } from '../../../core/links/symbols/parser-thread.ts';

beforeAll(() => Parser.init());

const grammars = new Map();

async function symbolsIn(file, text) {
  const language = languageOf(file);
  if (!grammars.has(language)) grammars.set(language, await Language.load(grammarFile(language)));
  return parseSource(new Parser().setLanguage(grammars.get(language)), text, (root) => symbolsUnder(root, language));
}

const namesIn = async (file, text) =>
  (await symbolsIn(file, text)).map(({ kind, name }) => `${kind} ${name}`).join(', ');

describe('what each language declares', () => {
  test.each([
    [
      'pay.ts',
      `export abstract class Charge<T> { total = 0; refund() { function inner() {} } abstract void(): void;
         #audit() {} retry = () => {} }
       export interface Card { number: string; charge(): void }
       type Cents = number; export const enum Currency { Eur }
       export const LIMIT = 5, { a, b } = pair; let counter = 0;
       export const pay = async () => { const local = 1 };
       export default function* receipts() {}
       declare function external(): void;
       namespace Tax.Rates { export function vat() {} }
       declare module 'other' { interface Extra {} }`,
      'class Charge, method Charge.refund, method Charge.void, method Charge.#audit, method Charge.retry, ' +
        'interface Card, method Card.charge, type Cents, enum Currency, constant LIMIT, function pay, ' +
        'function receipts, function external, function Tax.Rates.vat, interface Extra',
    ],
    [
      'view.tsx',
      `export const Row = ({ id }: Props) => <li key={id} />;
       export class Page extends Component { render() { return <Row id="1" /> } }`,
      'function Row, class Page, method Page.render',
    ],
    [
      'pay.js',
      `class Charge { static of() {} retry = () => {} }
       function Legacy() {} Legacy.prototype.refund = function () {};
       const api = { get() {}, put: () => {}, port: 80 }; var old = function () {};
       exports.pay = () => {}; module.exports = { close() {} }; total = 3;`,
      'class Charge, method Charge.of, method Charge.retry, function Legacy, function Legacy.refund, constant api, ' +
        'method api.get, method api.put, function old, function pay, function close',
    ],
    [
      'charge.go',
      `package pay
       const ( Eur, Usd = 1, 2 )
       var count int
       type ( Charge[T any] struct{ id int }; Cents = int )
       type Card interface { Debit(c Cents) error }
       func New() {}
       func (c *Charge[T]) Refund() {}
       func (Ledger) Größe() {}`,
      'constant Eur, constant Usd, type Charge, type Cents, interface Card, method Card.Debit, function New, ' +
        'method Charge.Refund, method Ledger.Größe',
    ],
    [
      'pay.py',
      [
        'LIMIT: int = 5\ncount = 0\ntype Cents = int',
        '@dataclass\nclass Charge:\n  KIND = 1\n  @property\n  def total(self): pass\n  class Meta:\n    async def load(self): pass',
        'try:\n  import fast\nexcept ImportError:\n  def pay():\n    def inner(): pass',
      ].join('\n'),
      'constant LIMIT, type Cents, class Charge, method Charge.total, class Charge.Meta, method Charge.Meta.load, function pay',
    ],
    [
      'pay.rs',
      `const LIMIT: u8 = 5; pub struct Charge<T>(T); enum Currency { Eur } type Cents = u64;
       trait Card { fn debit(&self); }
       impl<T> Charge<T> { pub fn refund(&self) {} }
       impl<'a> fmt::Display for &'a pay::Receipt<u8> { fn fmt(&self) {} }
       mod tax { pub fn vat() {} } mod elsewhere; fn main() {}`,
      'constant LIMIT, type Charge, enum Currency, type Cents, interface Card, method Card.debit, ' +
        'method Charge.refund, method Receipt.fmt, function tax.vat, function main',
    ],
    [
      'Charge.java',
      `package pay;
       public class Charge { Charge() {} @Override void refund() {} record Line(int n) { int twice() { return 2; } } }
       interface Card { void debit(); }
       enum Currency { EUR; String sign() { return ""; } }`,
      'class Charge, method Charge.Charge, method Charge.refund, class Charge.Line, method Charge.Line.twice, ' +
        'interface Card, method Card.debit, enum Currency, method Currency.sign',
    ],
    [
      'Charge.cs',
      `namespace Shop.Pay {
         public class Charge { public async Task Refund<T>() {} struct Line { int Twice() => 2; } }
         interface ICard { void Debit(); } enum Currency { Eur } record Receipt(int Id); delegate void Paid();
       }`,
      'class Charge, method Charge.Refund, type Charge.Line, method Charge.Line.Twice, interface ICard, ' +
        'method ICard.Debit, enum Currency, class Receipt, type Paid',
    ],
    ['Flat.cs', 'namespace Shop;\nclass Till { void Open() {} }', 'class Till, method Till.Open'],
  ])('%s', async (file, text, expected) => {
    expect(await namesIn(file, text)).toBe(expected);
  });
});

describe('a file with syntax errors', () => {
  test.each([
    ['a.ts', 'function before() {}\nconst = = ;\nfunction after() {}'],
    ['a.ts', 'function before() {\n  const local = 1;\n\nfunction after() {}\n'],
    ['a.js', 'function before() {}\n<<<<<<< HEAD\nx(1);\n=======\nx(2);\n>>>>>>> other\nfunction after() {}'],
    ['a.go', 'package a\nfunc before() {}\n%%% ???\nfunc after() {}'],
    ['a.py', 'def before(): pass\nx = = 1\ndef after(): pass'],
    ['a.rs', 'fn before() { let = ; }\nfn after() {}'],
  ])('%s still gives what can be found: %j', async (file, text) => {
    const names = await namesIn(file, text);
    expect(names).toMatch(/function before.*function after/);
    expect(names).not.toContain('local');
  });
});

test('a class that is never closed keeps its methods', async () => {
  const names = await namesIn('a.ts', 'class Charge {\n  refund() {}\n\nexport function after() {}\n');
  expect(names).toMatch(/^class Charge, method Charge.refund, \w+ \S*after$/);
});

test('lines count from 1, whatever the line ends', async () => {
  expect(await symbolsIn('a.ts', '// 日本語\r\nclass A {\r\n  b() {}\r\n}\r\n')).toEqual([
    { name: 'A', kind: 'class', line: 2, end_line: 4 },
    { name: 'A.b', kind: 'method', line: 3, end_line: 3 },
  ]);
});

test('deep nesting does not overflow the stack', async () => {
  expect(await namesIn('a.js', `${'{'.repeat(20_000)}${'}'.repeat(20_000)}\nfunction last() {}`)).toBe('function last');
});

test('a text whose tree is too large for memory is given up, and the next is parsed', async () => {
  const thread = new ParserThread();
  expect(await thread.parse('('.repeat(2_000_000), languageOf('a.js'))).toBe('memory');
  expect(await thread.parse('function next() {}', languageOf('a.js'))).toMatchObject([{ name: 'next' }]);
  await thread.close();
});
