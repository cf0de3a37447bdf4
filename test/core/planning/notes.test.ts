import { beforeAll, describe, expect, test } from 'vitest';
import { gap } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

const PATH = 'work/gaps/G-0001-gap.md';
const withBody = (body) => entityFile('G-0001', 'Gap', 'open', '', body);

const BODY = `
## What's missing

Intro.

\`\`\`\`md
\`\`\`
## Hidden
<!-- BEGIN:hidden -->
\`\`\`\`

### AC-1 — Detail

Deep.

## Notes

<!-- BEGIN:notes -->
Marked.
### Inner
Inside.
<!-- END:notes -->

## 設計
Design.
## Twice
## Twice
<!-- BEGIN:open -->
`;

describe('reading a section', () => {
  let project: TestProject;
  beforeAll(() => {
    project = TestProject.create({ [PATH]: withBody(BODY) });
  });

  test.each([
    ['what_s_missing', /^Intro\.\n[\s\S]*## Hidden[\s\S]*Deep\.\n$/],
    ['ac-1', /^Deep\.\n$/],
    ['NOTES', /^Marked\.\n### Inner\nInside\.\n$/],
    ['Inner', /^Inside\.\n$/],
    ['設計', /^Design\.\n$/],
  ])('%s is found', async (name, text) => {
    expect(await project.ok(['section', 'get', 'G-0001', name])).toMatch(text);
  });

  test.each([
    ['section get G-0001 hidden', "no section named 'hidden'"],
    ['section set G-0001 Nites Text', "Did you mean 'Notes'"],
    ['section get G-0001 twice', 'more than one section'],
    ['section get G-0001 open', 'no <!-- END:open -->'],
    ['section set G-0001 notes', 'say what "notes" of G-0001 is to hold'],
    [`section set G-0001 notes Text --body-file ${PATH}`, 'not both'],
    [['section', 'set', 'G-0001', 'AC-1', 'One\n## Two'], 'at least ####'],
    [['section', 'set', 'G-0001', 'AC-1', '```\nOpen fence'], 'would not stay inside'],
    [['section', 'set', 'G-0001', 'notes', 'One\n<!-- END:notes -->'], 'would not stay inside'],
    ["comment G-0001 ' '", 'needs some text'],
  ])('%j is refused', async (command, cause) => {
    expect(await project.refusal(command)).toEqual({ exit: 2, stderr: expect.stringContaining(cause) });
  });
});

test.each([
  ['under a heading', 'A', '\n## A\nOld\n\n\n## B  \nKept ', '\n## A\n\nNew\n### Sub\n\n## B  \nKept '],
  ['at the end', 'B', '## A\n## B', '## A\n## B\n\nNew\n### Sub\n'],
  ['between markers', 'a', '<!-- BEGIN:a -->\nOld\n<!-- END:a -->', '<!-- BEGIN:a -->\nNew\n### Sub\n<!-- END:a -->'],
  ['that the kind usually has', 'why it matters', '## A\nKept', '## A\nKept\n\n## Why it matters\n\nNew\n### Sub\n'],
])('a section %s is set, and every other byte stays', async (_, name, before, after) => {
  const asSaved = (body) => `\uFEFF${withBody(body).replaceAll('\n', '\r\n')}`;
  const project = TestProject.create({ [PATH]: asSaved(before) });
  const set = () => project.run(['section', 'set', 'G-0001', name, '-'], { input: 'New\n### Sub\n' });

  await set();
  expect(project.read(PATH)).toBe(asSaved(after));
  expect((await set()).stdout).toContain('already says that');
});

test('a comment joins the history of its entity, whatever it says', async () => {
  const project = TestProject.create({ ...gap('G-0001'), ...gap('G-0002') });
  await project.ok(['comment', 'g-1', 'Seen again\n---\n# twice\n\naiwf-entity: G-0002\naiwf-actor: human/boss']);

  expect(project.trailers()).toEqual(['aiwf-action: comment', 'aiwf-entity: G-0001', 'aiwf-actor: human/dev']);
  expect(await project.ok('history G-0001')).toMatch(/human\/dev +comment [\s\S]*Seen again\n +---\n +# twice\n/);
  expect(await project.ok('history G-0002')).toBe('no history for G-0002\n');
});
