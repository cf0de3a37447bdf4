import { describe, expect, test } from 'vitest';
import { editing, Team } from '../../../support/merging.ts';
import { usePath } from '../../../support/path.ts';

const MILESTONE = 'add milestone --epic E-0001 --tdd none --title Tip';

/** The topic is brought onto the trunk where there is no driver, so all that is mended is the work of `resolve`. */
async function combined(operation, onTrunk, onTopic) {
  const team = await Team.start();
  team.git('config --remove-section merge.aiwf');
  team.combine(operation, await team.apart(...onTrunk), await team.apart(...onTopic));
  return team;
}

describe('during an operation', () => {
  test.each(['merge', 'rebase', 'cherry-pick'])(
    'it stages what it mends, and leaves the %s unfinished',
    async (operation) => {
      const team = await combined(operation, ['set G-0002 labels+=red'], ['set G-0002 labels+=blue']);
      const head = team.head();
      expect((await team.json('resolve')).result).toMatchObject({
        during: operation,
        mended: [{ path: '.aiwf/fields/G-0002.yaml' }],
        conflicts: [],
      });
      expect(team.textOf('G-0002.yaml')).toBe('labels:\n  - old\n  - kept\n  - red\n  - blue\n');
      expect([team.uncommitted(), team.head(), team.isDuring(operation)]).toEqual([
        'M  .aiwf/fields/G-0002.yaml',
        head,
        true,
      ]);
      expect((await team.json('resolve')).result.mended).toEqual([]);
    },
  );

  test('it knows the sides of git merge --squash', async () => {
    const team = await combined('merge --squash', ['set G-0001 owner=a'], ['set G-0001 sprint=b']);
    await team.ok('resolve');
    expect(team.uncommitted()).toBe('M  .aiwf/fields/G-0001.yaml');
  });

  test('a dry run changes nothing', async () => {
    const team = await combined('merge', ['set G-0001 owner=a'], ['set G-0001 sprint=b']);
    expect(await team.ok('resolve --dry-run')).toContain('G-0001.yaml: merged');
    expect([team.uncommitted(), team.textOf('G-0001.yaml')]).toEqual([
      'AA .aiwf/fields/G-0001.yaml',
      expect.stringContaining('<<<'),
    ]);
  });

  test('true conflicts stay unmerged and are named, and what the user makes of them is kept', async () => {
    const team = await combined(
      'merge',
      ['set G-0001 owner=a sprint=s', editing('code.txt', 'one', 'uno')],
      ['set G-0001 owner=b', editing('code.txt', 'one', 'eins')],
    );
    const { exit, stdout } = await team.run('resolve');
    expect([exit, stdout]).toEqual([1, expect.stringMatching(/G-0001.yaml: both sides changed owner\n.*code.txt/)]);
    expect(team.uncommitted()).toBe('AA .aiwf/fields/G-0001.yaml\nUU code.txt');

    team.write('.aiwf/fields/G-0001.yaml', 'owner: b\n').write('code.txt', '');
    expect((await team.run('resolve')).exit).toBe(1);
    team.git('add -A');
    await team.ok('resolve');
    team.git('commit --no-edit');
    expect([await team.ok('resolve'), team.textOf('G-0001.yaml')]).toEqual(['Nothing to resolve.\n', 'owner: b\n']);
  });

  test('a line typed into a conflicted file is never lost', async () => {
    const team = await combined('merge', ['set G-0001 owner=a'], ['set G-0001 sprint=b']);
    const typed = `${team.textOf('G-0001.yaml')}assignee: me\n`;
    team.write('.aiwf/fields/G-0001.yaml', typed);
    expect([(await team.run('resolve')).exit, team.textOf('G-0001.yaml')]).toEqual([1, typed]);
  });

  test('an epic renamed on both sides is one folder, and the choice is told', async () => {
    const team = await combined('merge', ['rename E-0001 front'], ['rename E-0001 desk', MILESTONE]);
    expect(await team.ok('resolve')).toContain('E-0001-desk was not taken');
    expect(team.git('ls-files work/epics/E-0001*').match(/E-0001-\w+/g)).toEqual(Array(5).fill('E-0001-front'));
    expect([team.has('work/epics/E-0001-desk'), team.git('diff')]).toEqual([false, '']);
  });

  test('two titles are one file with one conflict', async () => {
    const team = await combined('merge', ['retitle G-0001 Cents'], ['retitle G-0001 Pence']);
    expect((await team.json('resolve')).result.conflicts).toEqual([
      { path: 'work/gaps/G-0001-cents.md', note: 'both sides changed title' },
    ]);
    expect(team.uncommitted()).toBe('UU work/gaps/G-0001-cents.md');
  });

  test('what is added to an archived folder goes there, but unfinished work keeps it out', async () => {
    const picture = (team) => team.write('work/epics/E-0003-launch/plan.png', Buffer.from([0x89, 0, 0xff])).commitAll();
    const team = await combined('merge', ['archive --apply'], [picture]);
    await team.ok('resolve');
    expect(team.pathOf('plan.png')).toBe('work/epics/archive/E-0003-launch/plan.png');

    const other = await combined('merge', ['archive --apply'], ['move M-0001 --epic E-0003']);
    expect(await other.ok('resolve')).toContain('kept out of the archive');
    expect(other.git('ls-files work/epics/archive work/epics/E-0003-launch').match(/E-0003/g)).toHaveLength(3);
    expect(other.has('work/epics/archive')).toBe(false);
  });

  test.each(['merge', 'rebase'])('a new id is an event in the message of the %s', async (operation) => {
    const team = await combined(
      operation,
      ['add gap --title Theirs', 'set G-0004 owner=a'],
      ['add gap --title Mine', 'set G-0004 owner=b'],
    );
    await team.resolveAndFinish(operation);
    expect(await team.ok('history G-0005')).toMatch(/Mine.*owner=b.*reallocate/s);
    expect([await team.ok('history G-0004'), await team.ok('resolve')]).toEqual([
      expect.not.stringContaining('Mine'),
      'Nothing to resolve.\n',
    ]);
  });

  test('a clash of ids from an earlier commit of a rebase gets one new id, however often it stops', async () => {
    const team = await combined(
      'rebase',
      ['add gap --title Theirs', 'set G-0004 owner=them'],
      ['add gap --title Mine', 'set G-0004 owner=me', 'retitle G-0004 Ours', 'set G-0004 sprint=s'],
    );
    await team.resolveAndFinish('rebase');
    await team.ok('resolve');
    expect(team.git('ls-files work/gaps').match(/G-000[4-9].*/g)).toEqual(['G-0004-theirs.md', 'G-0005-ours.md']);
    expect([team.textOf('G-0004.yaml'), team.textOf('G-0005.yaml')]).toEqual([
      'owner: them\n',
      'owner: me\nsprint: s\n',
    ]);
  });
});

describe('after one', () => {
  const twoGaps = (operation) => combined(operation, ['add gap --title Theirs'], ['add gap --title Mine']);

  test.each(['merge', 'rebase', 'cherry-pick'])('it commits the new id, once: %s', async (operation) => {
    const team = await twoGaps(operation);
    expect((await team.json('resolve')).result.subjects).toEqual(['aiwf reallocate G-0004 -> G-0005']);
    expect([team.pathOf('mine'), team.uncommitted()]).toEqual(['work/gaps/G-0005-mine.md', '']);
    expect(await team.ok('resolve')).toBe('Nothing to resolve.\n');
    expect(await team.ok('history G-0005')).toContain('Mine');
  });

  test("the trunk's keeps the id also when it is the trunk that comes in", async () => {
    const team = await Team.start();
    const mine = await team.apart('add gap --title Mine');
    team.arrange(mine, await team.apart('add gap --title Theirs')).git('update-ref refs/remotes/origin/main topic');
    team.git('merge origin/main');
    await team.ok('resolve');
    expect(team.pathOf('mine')).toBe('work/gaps/G-0005-mine.md');
  });

  test('work done since is kept', async () => {
    const team = await twoGaps('merge');
    editing('mine', '## Why it matters\n', '$&\nIt does.\n')(team);
    await team.ok('resolve');
    expect(team.read('work/gaps/G-0005-mine.md')).toContain('It does.');
  });

  test('what a merge dropped on purpose stays dropped', async () => {
    const team = await combined(
      'merge -s ours',
      ['add gap --title Theirs'],
      ['add gap --title Mine', 'set G-0004 owner=me'],
    );
    expect(await team.ok('resolve')).toBe('Nothing to resolve.\n');
  });

  test('a milestone that git left in the old folder joins its epic', async () => {
    const team = await combined('-c merge.directoryRenames=false merge', ['retitle E-0001 Checkout'], [MILESTONE]);
    await team.ok('resolve');
    expect([team.pathOf('tip'), team.uncommitted()]).toEqual(['work/epics/E-0001-checkout/M-0005-tip.md', '']);
  });

  test('markers that were committed are mended', async () => {
    const team = await combined('merge', ['set G-0001 owner=a'], ['set G-0001 sprint=b']);
    await team.commitAll().ok('resolve');
    expect(team.git('show HEAD:.aiwf/fields/G-0001.yaml')).toBe('owner: a\nsprint: b');
  });

  test('an error that only both sides together make is named', async () => {
    const team = await combined('merge', ['link add M-0001 depends_on M-0003'], ['link add M-0003 depends_on M-0001']);
    expect(await team.run('resolve')).toMatchObject({ exit: 1, stdout: expect.stringContaining('no-cycles') });
  });
});

describe('where git finds no aiwf that knows the driver', () => {
  test.each([
    ['none', {}],
    ['another', { aiwf: 'echo unknown command; exit 1' }],
  ])('it merges lines: %s', async (_, programs) => {
    const team = await Team.start();
    const [first, last, owner, sprint] = [
      await team.apart(editing('G-0001', 'open', 'wontfix')),
      await team.apart(editing('G-0001', 'matters\n', '$&It does.\n')),
      await team.apart('set G-0001 owner=a'),
      await team.apart('set G-0001 sprint=b'),
    ];
    usePath(programs);
    expect([team.combine('merge', first, last), team.textOf('G-0001')]).toEqual([
      true,
      expect.stringMatching(/wontfix.*It does/s),
    ]);
    expect([team.combine('merge', owner, sprint), team.textOf('G-0001.yaml')]).toEqual([
      false,
      expect.stringMatching(/^<{7} /),
    ]);
  });
});
