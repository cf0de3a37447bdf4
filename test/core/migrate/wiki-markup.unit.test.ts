import { expect, test } from 'vitest';
import { fromWikiMarkup } from '../../../core/migrate/sources/trackers/wiki-markup.ts';

test.each([
  ['h1. Top\nh3. *Low*', '## Top\n### **Low**'],
  ['* a\n** b\n*# c\n# d\n## e', '- a\n  - b\n  1. c\n1. d\n   1. e'],
  ['*bold*, _slanted_, -gone- and {{a *b* c}}', '**bold**, _slanted_, ~~gone~~ and `a *b* c`'],
  ['2*3*4, well-known - or -v, https://example.com/-a-/', '2*3*4, well-known - or -v, https://example.com/-a-/'],
  ['[a|https://example.com|smart-link] [https://example.com]', '[a](https://example.com) <https://example.com>'],
  ['[~accountid:5b10] {color:#f00}red{color} !a b.png|width=3!', '@5b10 red ![a b.png](<a b.png>)'],
  ['Run {code:sh|title=x}# *a*\n{noformat}{code} it', 'Run\n\n```sh\n# *a*\n{noformat}\n```\n\nit'],
  ['{noformat}\n```\n{noformat}', '~~~~\n```\n~~~~'],
  ['{code}never *closed*', 'never *closed*'],
  ['||A||B||\n|1|*2*|', '|A|B|\n|---|---|\n|1|**2**|'],
  ['{quote}a\nb{quote}c\nbq. d', '> a\n> b\n\nc\n> d'],
  ['{panel:title=Note|bgColor=#fff}a{panel}', '**Note**\na'],
])('%j', (markup, markdown) => {
  expect(fromWikiMarkup(markup)).toBe(markdown);
});
