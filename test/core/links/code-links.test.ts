import { existsSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test } from 'vitest';
import { excerptAt } from '../../../core/links/excerpt.ts';
import { inspectEnd } from '../../../core/links/inspect.ts';
import { resolveEnd } from '../../../core/links/resolve-end.ts';
import { loadProject } from '../../../core/model/project/load.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const PLAN = {
  'work/decisions/D-0001-refunds.md': entityFile('D-0001', 'Refunds', 'proposed'),
  'work/gaps/G-0001-tax.md': entityFile('G-0001', 'Tax', 'open'),
};
const CHARGE = 'package pay\n\nfunc (c *Charge) Refund() {\n\tc.undo()\n}\n';
const TILL = 'class Till:\n    def open(self):\n        pass\n';

beforeEach(() => {
  process.env.XDG_CONFIG_HOME = scratchFolder('config');
});

const fileOf = (name) => join(process.env.XDG_CONFIG_HOME, 'aiwf/workspaces', `${name}.yaml`);

/** A shop with a plan, billing with a plan and code, and a till with code alone, in one workspace. */
async function threeRepositories() {
  const shop = TestProject.create(PLAN);
  const billing = TestProject.create({ ...PLAN, 'pay/charge.go': CHARGE });
  const till = TestProject.empty().write('till.py', TILL).commitAll();
  await shop.ok('workspace create all');
  writeFileSync(
    fileOf('all'),
    `repositories: ${JSON.stringify({ shop: shop.root, billing: billing.root, till: till.root })}\n`,
  );
  return { shop, billing, till };
}

async function check(project) {
  const { exit, stdout } = await project.run('link list --check --format=json');
  const { result, metadata } = JSON.parse(stdout);
  return { exit, parsed: metadata.parsed, links: result.links, ...result.links[0] };
}

describe('a link into another repository', () => {
  test('goes through ok, moved, repaired, ambiguous, missing and unavailable', async () => {
    const { shop, billing } = await threeRepositories();
    await shop.ok('link add D-0001 implemented_by billing:#Refund --note Agreed');
    expect(await check(shop)).toMatchObject({
      exit: 0,
      to: 'billing:pay/charge.go#Charge.Refund',
      from_state: 'ok',
      to_state: 'ok',
    });

    billing.write('pay/charge.go', 'package pay\n').write('pay/refund.go', CHARGE);
    expect(await check(shop)).toMatchObject({ exit: 1, to_state: 'moved', to_actual_file: 'pay/refund.go' });
    expect((await shop.run('link list --check')).stdout).toMatch(
      /^moved +D-0001 .*\n.* is now in pay\/refund.go\n\n1 link: 1 moved/,
    );

    expect(await shop.ok('link repair')).toContain('→ billing:pay/refund.go#Charge.Refund');
    expect(shop.trailers()).toEqual(['aiwf-action: link-repair', 'aiwf-entity: D-0001', 'aiwf-actor: human/dev']);
    expect(await check(shop)).toMatchObject({ exit: 0, to_state: 'ok', note: 'Agreed' });
    expect(await shop.ok('link add D-0001 implemented_by billing:#Refund')).toContain('already linked');

    billing.write('pay/refund.go', 'package pay\n').write('v1/a.go', CHARGE).write('v2/a.go', CHARGE);
    expect(await check(shop)).toMatchObject({ exit: 1, to_state: 'ambiguous', to_candidates: ['v1/a.go', 'v2/a.go'] });
    expect(await shop.ok('link repair')).toMatch(/no linked code has moved\n[\s\S]*could be in v1\/a.go, v2\/a.go/);

    billing.git('clean -fdq');
    expect(await check(shop)).toMatchObject({ exit: 1, to_state: 'missing' });

    await shop.ok('link add G-0001 implemented_by till:till.py#Till.open');
    rmSync(billing.root, { recursive: true });
    const { exit, links } = await check(shop);
    expect(exit).toBe(0);
    expect(Object.fromEntries(links.map((link) => [link.from, link.to_state]))).toEqual({
      'D-0001': 'unavailable',
      'G-0001': 'ok',
    });
    expect(await shop.errors()).toEqual([]);

    await shop.ok('link remove D-0001 implemented_by billing:pay/refund.go#Charge.Refund');
    expect((await check(shop)).links).toHaveLength(1);
  });

  test('is the same in a fresh clone, and unavailable without the workspace', async () => {
    const { shop } = await threeRepositories();
    await shop.ok('link add billing:#Refund related_to till:#open', 'link add G-0001 related_to billing:d-1');
    const clone = shop.clone();
    const { links } = await check(shop);
    expect(links.map(({ to_state }) => to_state)).toEqual(['ok', 'ok']);
    expect((await check(clone)).links).toEqual(links);

    await shop.ok('workspace remove billing', 'workspace remove till');
    expect(await clone.ok('link list --check')).toContain('till is not in the workspace all');
    await shop.ok('workspace delete all');
    expect(await clone.ok('link list --check')).toContain('2 links: 2 unavailable');
  });

  test('follows an entity that was renumbered, and misses one that is gone', async () => {
    const { shop, billing } = await threeRepositories();
    await shop.ok('link add G-0001 related_to billing:G-0001');
    rmSync(billing.path('work/gaps/G-0001-tax.md'));
    expect(await check(shop)).toMatchObject({ exit: 1, to_state: 'missing' });

    billing.write('work/gaps/G-0007-tax.md', entityFile('G-0007', 'Tax', 'open', 'prior_ids: [G-001]'));
    expect(await check(shop)).toMatchObject({ exit: 0, to_state: 'ok', to_actual_id: 'G-0007' });
    expect((await inspectEnd(await loadProject(shop.root), 'billing:G-0001')).target).toEqual({
      root: billing.root,
      id: 'G-0007',
      title: 'Tax',
      status: 'open',
    });
  });

  test("is stored without a name if that is the repository's own", async () => {
    const { shop } = await threeRepositories();
    expect(await resolveEnd(await loadProject(shop.root), 'shop:D-1')).toBe('D-0001');
    expect((await shop.refusal('link add G-0001 informs biling:D-0001')).stderr).toContain("Did you mean 'billing'?");
    expect((await shop.refusal('link add G-0001 informs billing:D-0009')).stderr).toContain(
      'no entity is named D-0009',
    );
  });
});

describe('a link into this repository', () => {
  const CODE = {
    ...PLAN,
    '.gitignore': 'built/\n',
    'README.md': 'Shop\n',
    'src/pay.js': 'class Charge {\n  refund() {\n    undo();\n  }\n  #audit() {}\n}\nfunction tax() {}\n',
    'src/gift.js': 'class Gift {\n  refund() {}\n  tax() {}\n}\n',
    'C#/a b.js': 'function odd() {}\n',
    'a:b.js': 'function colon() {}\n',
    Makefile: 'all:\n',
  };

  test('is typed in many ways and stored in one', async () => {
    const project = TestProject.create(CODE);
    const plan = await loadProject(project.root);
    const typed = {
      '#Charge::refund': 'src/pay.js#Charge.refund',
      './src/gift.js#refund': 'src/gift.js#Gift.refund',
      '#tax': 'src/pay.js#tax',
      'src/pay.js##audit': 'src/pay.js#Charge.#audit',
      'C#/a b.js#odd': 'C#/a b.js#odd',
      '#colon': './a:b.js#colon',
      [project.path('README.md')]: 'README.md',
      Makefile: 'Makefile',
    };
    for (const [end, stored] of Object.entries(typed)) expect(await resolveEnd(plan, end)).toBe(stored);
    for (const end of ['pay.js', 'src/pay.js'])
      expect(await resolveEnd(plan, end, { cwd: project.path('src') })).toBe('src/pay.js');
  });

  test('is refused unless it names one thing that git would track', async () => {
    const project = TestProject.create(CODE).write('built/out.js', 'function built() {}');
    writeFileSync(join(project.root, '../outside.js'), 'function outside() {}');
    symlinkSync('../outside.js', project.path('alias.js'));
    project.write('huge.js', `function huge() {}${' '.repeat(2 * 1024 * 1024)}`);
    const refusals = {
      '#refund': /AMBIGUOUS[\s\S]*src\/gift.js#Gift.refund, src\/pay.js#Charge.refund/,
      '#Charge.refnud': /no symbol is named[\s\S]*src\/pay.js#Charge.refund/,
      'src/gift.js#nothing': /candidates: src\/gift.js#Gift, /,
      'pay.js': /candidates: src\/pay.js/,
      'src/pey.js': /Did you mean 'src\/pay.js'/,
      'built/out.js': /not a file that git tracks/,
      '../outside.js': /not a file that git tracks/,
      '#outside': /no symbol is named outside/,
      'README.md#Shop': /no symbols from the language/,
      'huge.js#huge': /over the limit of 2 MB/,
      'https://example.com': /cannot end at an address/,
      'billing:G-0001': /no workspace is in use/,
    };
    for (const [end, message] of Object.entries(refusals))
      expect((await project.run(['link', 'list', end])).stderr).toMatch(message);
    expect((await project.refusal('link add G-0001 informs #refund')).exit).toBe(2);
    expect((await project.run('symbols huge')).stderr).toContain('Skipped 1 file');
  });

  test('to a whole file follows the renames that git sees', async () => {
    const project = TestProject.create(CODE);
    await project.ok('link add G-0001 informs README.md');
    project.git('mv README.md NOTES.md');
    project.commitAll().git('mv NOTES.md src/NOTES.md');
    expect(await check(project)).toMatchObject({ to_state: 'moved', to_actual_file: 'src/NOTES.md' });
    rmSync(project.path('src/NOTES.md'));
    expect(await check(project)).toMatchObject({ to_state: 'missing' });
  });

  test('is repaired at both ends in one commit, and merges with its equal', async () => {
    const project = TestProject.create(CODE);
    await project.ok('link add #tax related_to #Charge', 'link add G-0001 informs #tax');
    renameSync(project.path('src/pay.js'), project.path('src/new.js'));
    await project.commitAll().ok('link add G-0001 informs #tax');
    expect(await project.ok('link list src/pay.js')).toContain('G-0001');
    const commits = project.subjects().length;

    await project.ok('link repair --dry-run', 'link repair');
    expect(project.subjects()).toHaveLength(commits + 1);
    expect((await check(project)).links.map(({ from, to }) => `${from} ${to}`).sort()).toEqual([
      'G-0001 src/new.js#tax',
      'src/new.js#tax src/new.js#Charge',
    ]);
    expect(project.uncommitted()).toBe('');
  });

  test('parses each content once', async () => {
    const project = TestProject.create(CODE);
    expect((await project.json('symbols')).result).toMatchObject({ files: 4, parsed: 4 });
    await project.ok('link add G-0001 informs #tax');
    expect((await check(project)).parsed).toBe(0);

    project.write('src/pay.js', 'function other() {}\n');
    expect(await check(project)).toMatchObject({ parsed: 1, to_state: 'missing' });
    project.git('checkout -q .');
    expect(await check(project)).toMatchObject({ parsed: 0, to_state: 'ok' });
    expect((await check(project.addWorktree('side'))).parsed).toBe(0);
    project.write('.git/aiwf/symbols.cache', 'garbage');
    expect(await check(project)).toMatchObject({ parsed: 1, to_state: 'ok' });
  });

  test('counts paths from the top when the plan is below it, and shows its code', async () => {
    const outer = TestProject.empty().write('plan/aiwf.yaml', '').write('src/pay.js', CODE['src/pay.js']).commitAll();
    const plan = await loadProject(outer.path('plan'));
    const { place } = await inspectEnd(plan, 'src/pay.js#Charge.refund');
    expect(place).toEqual({ path: outer.path('src/pay.js'), line: 2, endLine: 4 });
    expect(excerptAt(place)).toEqual(['refund() {', '  undo();', '}']);
    expect(excerptAt((await inspectEnd(plan, 'src/pay.js')).place, 1)).toEqual(['class Charge {']);
    expect(excerptAt({ path: outer.path('gone.js'), line: 1 })).toEqual([]);
    expect(await inspectEnd(plan, `commit:${outer.head()}`)).toEqual({ state: 'ok' });
    expect(await inspectEnd(plan, `commit:${'0'.repeat(40)}`)).toEqual({ state: 'missing' });
  });

  test('symbols are found by name before part of a name, and then by path', async () => {
    const project = TestProject.create({ 'tax.js': 'function a() {}\nfunction taxes() {}\nclass B { tax() {} }' });
    // The built program, since the bundler rewrites the functions that are sent to the thread.
    expect((await project.spawn('symbols TAX --limit 3')).stdout).toBe(
      'KIND      LINE  SYMBOL\nmethod    3     tax.js#B.tax\nfunction  2     tax.js#taxes\nfunction  1     tax.js#a\n3 of 4 shown.\n',
    );
  });
});

describe('workspaces', () => {
  test('are created, switched, overridden and deleted', async () => {
    const project = TestProject.create();
    expect((await project.refusal('workspace show')).stderr).toContain('no workspace is in use');
    await project.ok('workspace create one', 'workspace create two', 'workspace add . --name here --workspace two');
    expect(await project.ok('workspace list')).toBe('* one\n  two  here\n');
    expect(await project.ok('workspace use two', 'workspace show')).toContain(`here  ${project.root}`);
    expect(await project.ok('workspace remove .', 'workspace delete two', 'workspace list')).toBe('  one\n');

    const refusals = {
      'workspace create one': 'already exists',
      'workspace create ../up': 'cannot name a workspace',
      'workspace use on': "Did you mean 'one'?",
      'link list --check --workspace three': "no workspace named 'three'",
      'workspace add .. --workspace one': 'not in a git repository',
      'workspace add nowhere --workspace one': 'does not exist',
      'workspace add . --name commit --workspace one': 'cannot name a repository',
      'workspace remove other --workspace one': 'not in the workspace',
      'workspace index --concurrency 0': 'at least 1',
    };
    for (const [command, message] of Object.entries(refusals))
      expect(await project.run(command)).toMatchObject({ exit: 2, stderr: expect.stringContaining(message) });
  });

  test('name a repository after its origin, and keep what was written by hand', async () => {
    const [project, other] = [TestProject.create({ 'src/a.txt': '' }), TestProject.create()];
    for (const each of [project, other]) each.git('remote add origin git@example.com:team/billing.git');
    await project.ok('workspace create all');
    writeFileSync(fileOf('all'), '# Mine\r\nversion: 1\r\nrepositories:\r\n  old: ~/old # gone\r\n');

    expect(await project.ok('workspace add src')).toBe(`${project.root} is now in all, as billing.\n`);
    expect(readFileSync(fileOf('all'), 'utf8')).toContain(`# gone\r\n  billing: ${project.root}\r\n`);
    expect(await project.ok('workspace add .')).toContain('already');
    expect((await project.refusal('workspace add . --name twice')).stderr).toContain('already in all, as billing');
    expect((await other.refusal('workspace add .')).stderr).toContain('billing already names');
    expect(await other.ok('workspace add . --name old', 'workspace show')).toContain(other.root);
  });

  test('of a newer format are refused and left alone', async () => {
    const project = TestProject.create();
    await project.ok('workspace create next');
    writeFileSync(fileOf('next'), 'version: 2\nrepositories: []\n');
    for (const command of ['show', 'add .', 'use next', 'delete next'])
      expect((await project.refusal(`workspace ${command}`)).stderr).toContain('has format version 2');
    expect(await project.ok('workspace list')).toContain('has format version 2');
    expect(readFileSync(fileOf('next'), 'utf8')).toBe('version: 2\nrepositories: []\n');

    writeFileSync(fileOf('next'), 'version: [');
    await project.ok('workspace delete next');
    expect(existsSync(fileOf('next'))).toBe(false);
  });

  test('are indexed and surveyed past a repository that is missing', async () => {
    const { shop, billing, till } = await threeRepositories();
    await shop.ok('link add D-0001 implemented_by billing:#Refund', 'link add G-0001 related_to D-0001');
    await billing.ok('link add #Refund related_to till:#Till');
    const ends = async (flags) =>
      (await shop.json(`workspace links ${flags}`)).result.links.map(({ repository, from }) => `${repository} ${from}`);
    expect(await ends('--to billing')).toEqual(['shop D-0001']);
    expect(await ends('--from billing')).toEqual(['billing pay/charge.go#Charge.Refund']);
    expect(await ends('--symbol Refund')).toHaveLength(2);
    expect(await shop.ok('workspace links --symbol Till')).toMatch(
      /billing:pay\S+ +related_to +till:till.py#Till +billing/,
    );
    expect((await shop.refusal('workspace links --to biling --check')).stderr).toContain("Did you mean 'billing'?");
    expect(await shop.ok('workspace status')).toMatch(
      /shop +0 active epics · 1 open gap · 1 open decision · 0 errors.*\ntill +no plan/,
    );

    rmSync(till.root, { recursive: true });
    billing.write('pay/doc.go', 'package pay\n');
    const { exit, stdout, stderr } = await shop.run('workspace index --rebuild --concurrency 2', { columns: 80 });
    expect([exit, stdout]).toEqual([1, 'Indexed 2 of 3 repositories.\n']);
    expect(stderr).toMatch(/█ 2\/2 billing[\s\S]*✓ billing: 1 symbol in 2 files \(2 parsed\)/);
    expect(stderr).toContain(`✗ till: ${till.root} is not on disk`);
    expect(await shop.ok('workspace links --check')).toContain('3 links: 1 unavailable, 2 ok.');
    billing.write('pay/charge.go', 'package pay\n');
    expect((await shop.run('workspace links --check')).exit).toBe(1);
  });
});
