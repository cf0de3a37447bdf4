import { describe, expect, test } from 'vitest';
import { epic, gap } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

const CONFLICTED = 'work/gaps/G-0002-torn.md';

describe('a file that cannot be read, and unreadable settings', () => {
  const project = TestProject.create({
    ...epic('E-0001'),
    ...gap('G-0001'),
    [CONFLICTED]: '---\nid: G-0002\n<<<<<<< ours\ntitle: One\n=======\ntitle: Two\n>>>>>>> theirs\n---\n',
    'aiwf.yaml': 'tree: [',
  });

  // The second search is answered from the index alone.
  test.for([
    'status',
    'list',
    'show G-0001',
    'history G-0001',
    'schema',
    'queue',
    'stash list',
    'search gap',
    'search epic',
  ])('are named by %s', async (command) => {
    const { exit, stderr } = await project.run(command);
    expect([exit, stderr]).toEqual([0, expect.stringMatching(/^.*aiwf\.yaml.*\n.*G-0002-torn\.md.*\n$/)]);
  });

  test('are in the metadata for a program', async () => {
    const { status, metadata } = await project.json('list');
    expect([status, metadata.left_out.map(({ path }) => path)]).toEqual(['ok', ['aiwf.yaml', CONFLICTED]]);
  });
});

test('what a verb reports as a finding is not named twice, and a sound plan gets no note', async () => {
  const project = TestProject.create(gap('G-0001'));
  expect((await project.run('list')).stderr).toBe('');
  const { stdout, stderr } = await project.write(CONFLICTED, '---\n[').run('check');
  expect([stdout, stderr]).toEqual([expect.stringContaining(CONFLICTED), '']);
});
