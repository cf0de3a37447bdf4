import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { below, gitLocksIn, inFolder, newProject, race, scratch, title } from './project.mjs';

const NEXT = ['claim', '--next', '--worktree'];
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const idsOf = (results) => results.flatMap((result) => result?.id ?? []);

function withGaps(name, count, settings = '') {
  const project = newProject(name);
  for (let made = 0; made < count; made++) project.aiwf('add', 'gap', '--title', title());
  writeFileSync(join(project.cwd, 'aiwf.yaml'), settings);
  project.git('commit', '--allow-empty', '-am', 'Set up');
  return project;
}

/** Each claim that a clone counts as its own has exactly one commit, in a clean worktree. Gives their ids. */
function wholeClaimsIn(project) {
  const own = project.aiwf('claims').claims.filter(({ other_clone }) => !other_clone);
  const committed = project.git('log', '--branches', '--format=%s').match(/(?<=^aiwf claim )\S+/gm) ?? [];
  assert.deepEqual(committed.sort(), idsOf(own));
  for (const { worktree } of own) assert.equal(inFolder(worktree).git('status', '--porcelain', '--', '.aiwf'), '');
  return idsOf(own);
}

/** Twenty processes race for fifteen items; then the same again, with kills. */
export async function claims() {
  const calm = withGaps('claims', 15);
  const results = await Promise.all(times(20, (n) => race(calm, NEXT, { sandboxed: n % 2 === 0 })));
  const nulls = results.filter(({ id }) => id === null).length;
  assert.deepEqual([new Set(idsOf(results)).size, nulls, wholeClaimsIn(calm).length], [15, 5, 15]);

  const rough = withGaps('claims-killed', 30);
  const [told, tally] = [[], { kills: 0 }];
  for (let reach = 900, isDrained = false; !isDrained; ) {
    const round = await Promise.all(
      times(3, () => race(rough, NEXT, { killAfter: reach * (0.3 + below(700) / 1000) })),
    );
    const killed = round.filter((result) => !result).length;
    reach *= killed === 3 ? 1.05 : 0.9;
    tally.kills += killed;
    told.push(...idsOf(round));
    isDrained = round.some((result) => result?.id === null);
  }
  assert.equal(rough.aiwf(...NEXT).id, null);
  assert.deepEqual([new Set(told).size, wholeClaimsIn(rough).length, gitLocksIn(rough)], [told.length, 30, []]);
  return { racers: 20, 'distinct items': 15, nulls, 'then, for 30 items, kills': tally.kills };
}

/** Eight clones race for items and for ids through a bare repository, with kills. */
export async function clones() {
  const origin = withGaps('origin', 24, 'team:\n  remote: origin\n');
  const bare = join(scratch, 'remote.git');
  origin.git('clone', '--bare', '.', bare);
  const all = times(8, (n) => {
    origin.git('clone', '-c', 'user.name=Dev', '-c', 'user.email=dev@example.com', bare, join(scratch, `clone-${n}`));
    return inFolder(join(scratch, `clone-${n}`));
  });
  let [kills, reach] = [0, 2000];
  async function step(clone, args) {
    const killAfter = below(3) === 0 ? reach * (0.2 + below(800) / 1000) : undefined;
    const started = Date.now();
    const result = await race(clone, args, { killAfter });
    if (result) reach = (reach + Date.now() - started) / 2;
    else kills++;
    return result;
  }
  await Promise.all(
    all.map(async (clone) => {
      for (let round = 0; round < 5; round++) {
        await step(clone, NEXT);
        await step(clone, ['add', 'gap', '--title', title(), '--priority=low']);
      }
    }),
  );
  // A clone that was killed halfway gives its item back the next time that it asks the remote.
  for (const clone of all) clone.aiwf('claims', '--fetch');
  while (all[0].aiwf(...NEXT).id !== null);
  const items = all.flatMap(wholeClaimsIn);
  const added = all.flatMap((clone) => idsOf(clone.aiwf('list', '--kind=gap', '--priority=low')));
  assert.deepEqual([new Set(items).size, new Set(added).size], [items.length, added.length]);
  assert.deepEqual(
    idsOf(origin.aiwf('list', '--kind=gap')).filter((id) => !items.includes(id)),
    [],
  );
  assert.deepEqual(all.flatMap(gitLocksIn), []);
  return { clones: 8, kills, 'distinct items': items.length, 'distinct new ids': added.length };
}
