import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { marked } from 'marked';
import { expect, test } from 'vitest';
import { epic, link, milestone } from '../../support/plan.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

test.each(['status --format=md', 'render roadmap', 'shipment show S-0001 --format=md'])(
  'a title stays text in %s',
  async (command) => {
    const title = JSON.stringify('<img src=x> [a](b) *c* `d` \\| e');
    const project = TestProject.create({
      'work/epics/E-0001-a/epic.md': entityFile('E-0001', title, 'active'),
      'work/epics/E-0001-a/M-0001-a.md': entityFile('M-0001', title, 'done', 'parent: E-0001'),
      'work/gaps/G-0001-a.md': entityFile('G-0001', title, 'open'),
      '.aiwf/shipments/S-0001-a.md': entityFile('S-0001', title, 'queued', 'items: [E-0001, G-0001]'),
    });
    const markdown = await project.ok(command);
    const html = marked.parse(markdown, { async: false });
    expect(html).toContain('&lt;img src=x&gt; [a](b) *c* `d` \\| e');
    expect(html).not.toMatch(/<img|<a |<em>c|<code>d/);
    expect(markdown).not.toMatch(/(?<!\\)<img/);
  },
);

test.each(['site', 'site/assets'])('render does not follow a link at %s', async (path) => {
  const [project, elsewhere] = [TestProject.create(epic('E-0001')), scratchFolder()];
  if (path !== 'site') mkdirSync(project.path('site'));
  symlinkSync(elsewhere, project.path(path));
  expect((await project.refusal('render --format=html')).stderr).toContain(`${path} is a symbolic link`);
  expect(readdirSync(elsewhere)).toEqual([]);
});

test('-h after --title is a title', async () => {
  const project = TestProject.create();
  expect(await project.ok('add gap --title -h')).toBe('aiwf add gap G-0001 "-h"\n');
  expect(await project.ok('add gap --title x -h')).toContain('Usage');
});

test('a milestone cannot depend on its own epic, nor move into one that it depends on', async () => {
  const project = TestProject.create({
    ...epic('E-0001'),
    ...epic('E-0002'),
    ...milestone('M-0001', 'E-0001'),
    ...link('M-0001', 'depends_on', 'E-0002'),
  });
  for (const command of ['link add M-0001 depends_on E-0001', 'move M-0001 --epic E-0002'])
    expect((await project.refusal(command)).stderr).toContain('cannot depend on its own epic');
});
