import { describe, expect, test } from 'vitest';
import { epic, gap, milestone, shown } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

const AGENT = '--actor ai/builder --principal human/dev';
const plan = () =>
  TestProject.create({
    ...epic('E-0001'),
    ...epic('E-0002', 'proposed'),
    ...milestone('M-0001', 'E-0001'),
    ...gap('G-0001', '', 'wontfix'),
  });
const commitWith = (project, ...trailers) =>
  project.commitAll(`Work\n\n${trailers.map((line) => `aiwf-${line}`).join('\n')}`).head();
const codesOf = async (project, flags = '') =>
  (await project.json(`check ${flags}`)).findings.flatMap(
    ({ code }) => /^provenance-(?!untrailered-scope)(.*)/.exec(code)?.[1] ?? [],
  );

test('an agent acts only while a human keeps its scope open', async () => {
  const project = plan();
  const codeOf = async (command) => (await project.json(`${command} ${AGENT}`)).error?.code;
  expect(await codeOf('promote M-0001 in_progress')).toBe('provenance-no-active-scope');
  await project.ok("authorize E-0001 --to ai/builder --reason 'Go ahead'");
  const scope = project.head();

  await project.ok(`promote M-0001 in_progress ${AGENT}`);
  expect(project.trailers().slice(-3)).toEqual([
    'aiwf-principal: human/dev',
    'aiwf-on-behalf-of: human/dev',
    `aiwf-authorized-by: ${scope}`,
  ]);
  expect(await codeOf('add gap --title Found --discovered-in M-0001')).toBeUndefined();
  expect(await codeOf('add gap --title Loose')).toBe('provenance-authorization-out-of-scope');
  expect(await codeOf('move M-0001 --epic E-0002')).toBe('provenance-authorization-out-of-scope');
  expect(await codeOf('promote M-0001 draft --force --reason X')).toBe('provenance-force-non-human');

  await project.ok('authorize E-0001 --pause Lunch');
  expect(await codeOf('cancel M-0001')).toBe('provenance-no-active-scope');
  await project.ok('authorize E-0001 --resume Back', 'reallocate E-0001', `cancel E-0003 ${AGENT}`);
  expect((await shown(project, 'E-0003')).scopes).toMatchObject([{ auth_sha: scope, state: 'ended', event_count: 4 }]);
  expect(await project.ok('history E-0003')).toMatch(
    /\[scope: opened\]\n {4}\[reason: Go ahead\][\s\S]*human\/dev via ai\/builder.*\[E-0001 \w{7}\] \[E-0001 ended\]/,
  );
  expect(await codesOf(project)).toEqual([]);
});

describe('refusals', () => {
  const project = plan();
  test.for([
    ['authorize E-0001', 2, 'exactly one'],
    ['authorize E-0001 --to builder', 2, '<role>/<name>'],
    ['authorize G-0001 --to ai/builder', 2, 'no work to authorize'],
    ['authorize E-0001 --pause Lunch', 2, 'no active scope'],
    ['authorize E-0001 --resume Back --force', 2, 'neither'],
    [`authorize E-0001 --to ai/builder ${AGENT}`, 2, 'only a human'],
    [`promote E-0002 active ${AGENT}`, 2, 'only a human'],
    ['cancel M-0001 --actor ai/builder', 1, '--principal'],
    ['cancel M-0001 --principal human/dev', 1, 'acts for nobody else'],
    ['archive --actor bot/ci', 2, '--principal'],
    ['cancel M-0001 --actor nobody', 2, 'is not an actor'],
    ['whoami --actor nobody', 1, 'is not an actor'],
  ])('%s', async ([command, exit, cause]) => {
    expect(await project.refusal(command)).toEqual({ exit, stderr: expect.stringContaining(cause) });
  });
});

test("the actor comes from git's email", async () => {
  const project = plan();
  expect(await project.ok('whoami')).toBe('human/dev (source: git config user.email)\n');
  project.git('config user.email nobody');
  expect((await project.refusal('cancel M-0001')).stderr).toContain('git config user.email');
});

describe('check judges trailers that were written by hand', () => {
  const underScope = (hash) => [
    'actor: ai/builder',
    'principal: human/dev',
    'on-behalf-of: human/dev',
    `authorized-by: ${hash}`,
  ];

  test.for([
    [['actor: ai/builder', 'principal: human/dev'], ['no-active-scope']],
    [['actor: human/two words'], ['actor-malformed']],
    [
      ['actor: bot/ci', 'principal: bot/boss', 'force: Hurry'],
      ['force-non-human', 'principal-non-human'],
    ],
    [
      ['actor: human/dev', 'authorized-by: xyz'],
      ['authorized-by-malformed', 'trailer-incoherent'],
    ],
    [underScope('1234567'), ['authorization-missing']],
  ])('%j', async ([trailers, codes]) => {
    const project = TestProject.create();
    const hash = commitWith(project, ...trailers);
    expect(await codesOf(project)).toEqual(codes);
    commitWith(project, `force-for: ${hash.slice(0, 9)}`);
    expect(await codesOf(project)).toEqual([]);
  });

  test('work outside a scope or after its end, but not the wrap that follows it', async () => {
    const project = plan();
    await project.ok('authorize M-0001 --to ai/builder');
    const scope = underScope(project.head());
    commitWith(project, 'entity: E-0002', ...scope);
    await project.ok('promote M-0001 cancelled');
    commitWith(project, 'verb: wrap-milestone', 'entity: M-0001', ...scope);
    commitWith(project, 'verb: retitle', 'entity: M-0001', ...scope);
    expect(await codesOf(project)).toEqual(['authorization-ended', 'authorization-out-of-scope']);
  });

  test('an entity changed with no verb, until a human vouches for it', async () => {
    const project = plan();
    const since = `--since ${project.head()}`;
    project.write('work/epics/E-0002-epic/epic.md', entityFile('E-0002', 'By hand', 'active')).commitAll();
    expect(await codesOf(project, since)).toEqual(['untrailered-entity-commit']);
    await project.ok('promote E-0002 active --audit-only --reason Checked');
    expect(await codesOf(project, since)).toEqual([]);
  });

  test('a finished test-first criterion with no test counts, where the project asks for them', async () => {
    const finished = 'tdd: required\nacs: [{id: AC-1, title: Works, status: met, tdd_phase: done}]';
    const project = TestProject.create({
      'aiwf.yaml': 'tdd: {require_test_metrics: yes}',
      ...epic('E-0001'),
      ...milestone('M-0001', 'E-0001', 'draft', finished),
    });
    expect(await project.ok('check')).toContain('acs-tdd-tests-missing');
    commitWith(project, 'entity: M-0001/AC-1', 'tests: pass=1');
    expect(await project.ok('check')).not.toContain('acs-tdd-tests-missing');
  });
});
