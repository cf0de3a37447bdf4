import { beforeAll, describe, expect, test } from 'vitest';
import { treeFindings } from '../../../core/kernel/rules/tree-rules.ts';
import { blockersOf, isBlocked } from '../../../core/model/graph/blockers.ts';
import { refuseCycle } from '../../../core/model/graph/dependencies.ts';
import { lineUp } from '../../../core/model/graph/order.ts';
import { Project } from '../../../core/model/project/project.ts';
import { criteria, decision, epic, gap, link, milestone } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

describe('a linked plan', () => {
  let project: TestProject;
  beforeAll(() => {
    project = TestProject.create({
      ...epic('E-0001'),
      ...milestone('M-0001', 'E-0001', 'draft', criteria('open')),
      ...milestone('M-0002', 'E-0001', 'draft', 'depends_on: [M-0001]'),
      'work/gaps/G-0001-odd.md': entityFile(
        'G-0001',
        String.raw`"\"]; <b>\\ %%{x} \e[31m"`,
        'open',
        '',
        'See G-0002, not `E-0001`.',
      ),
      ...gap('G-0002'),
      ...decision('D-0001'),
      ...link('G-0001', 'depends_on', 'M-0002'),
      ...link('D-0001', 'depends_on', 'G-0001'),
      ...link('M-0001/AC-1', 'informs', 'G-0099'),
    }).commitAll('Work around G-0001');
  });

  test('the tree follows links and references both ways, and draws each end in full once', async () => {
    expect(await project.ok('link graph M-0002 --depth 3')).toMatchInlineSnapshot(`
      "M-0002 [draft] Step M-0002
      ├─ → parent E-0001 [active] Epic E-0001
      │  └─ ← parent M-0001
      ├─ → depends_on M-0001 [draft] Step M-0001
      │  └─ → acs M-0001/AC-1 [open] Works
      │     └─ → informs G-0099 (missing)
      └─ ← depends_on G-0001 [open] "]; <b>\\ %%{x} �[31m
         └─ ← depends_on D-0001 [proposed] Choice D-0001
      "
    `);
    expect(await project.ok('link graph G-0002')).toBe('G-0002 [open] Gap G-0002\n  (no links or references)\n');
    expect((await project.refusal('link graph G-0002 --depth 0')).stderr).toContain('at least 1');
  });

  test('a title stays text in mermaid and dot', async () => {
    expect(await project.ok('link graph G-0002 --mentions --depth 1 --format=mermaid')).toMatchInlineSnapshot(`
      "flowchart LR
        n0["G-0002 · open<br>Gap G-0002"]
        n1["G-0001 · open<br>#34;#93;; #60;b#62;#92; #37;#37;#123;x#125; �#91;31m"]
        n1 -.->|mentions| n0
        style n0 stroke-width:3px
      "
    `);
    expect(await project.ok('link graph G-0002 --mentions --depth 1 --format=dot')).toMatchInlineSnapshot(`
      "digraph links {
        rankdir=LR;
        node [shape=box];
        "G-0002" [label="G-0002 · open\\nGap G-0002", penwidth=3];
        "G-0001" [label="G-0001 · open\\n\\"]; <b>\\\\ %%{x} �[31m"];
        "G-0001" -> "G-0002" [label="mentions", style=dotted];
      }
      "
    `);
  });

  test('mentions in prose and in commits are listed as links', async () => {
    const { links } = (await project.json('link list G-0001 --type mentions')).result;
    expect(links).toMatchObject([
      { from: 'G-0001', to: 'G-0002', origin: 'prose' },
      { to: 'G-0001', origin: 'commit', subject: 'Work around G-0001' },
    ]);
  });

  test('show lists links and dependencies in both directions', async () => {
    expect(await project.ok('show M-0002')).toMatch(
      /It waits for M-0001\n[\s\S]*Links\n {2}→ depends_on {2}M-0001 {2}Step M-0001\n {2}← depends_on {2}G-0001/,
    );
  });

  test('a cycle across kinds is refused by its path', async () => {
    const { stderr } = await project.refusal('link add M-0001 depends_on D-0001');
    expect(stderr).toContain('M-0001 → D-0001 → G-0001 → M-0002 → M-0001');
  });
});

test('a chain of 10,000 dependencies does not overflow the stack', () => {
  const ids = Array.from({ length: 10_001 }, (_, index) => `G-${10_000 + index}`);
  const files = new Map();
  const depend = (from, to) => files.set(`${from} ${to}`, { type: 'link', link: { from, type: 'depends_on', to } });
  for (const [index, id] of ids.entries()) {
    const entity = { id, writtenId: id, kind: 'gap', status: 'open', path: id, lines: {} };
    files.set(id, { type: 'entity', entity, findings: [] });
    if (index > 0) depend(ids[index - 1], id);
  }
  const chain = new Project('', undefined, new Map(files));
  depend('G-20000', 'G-10000');

  expect(treeFindings(chain)).toEqual([]);
  const ready = lineUp(chain).filter(({ entity }) => !isBlocked(blockersOf(chain, entity)));
  expect(ready).toMatchObject([{ entity: { id: 'G-20000' } }]);
  expect(() => refuseCycle(chain, 'G-20000', 'G-10000')).toThrow(/cycle: G-20000 → G-10000 → G-10001 → /);
  expect(treeFindings(new Project('', undefined, files))).toHaveLength(10_001);
});
