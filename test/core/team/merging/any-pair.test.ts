import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flagName } from '../../../../core/kernel/verbs/usage.ts';
import { VERBS } from '../../../../core/verbs.ts';
import { expectedFacts, factsOf, idsOf } from '../../../support/facts.ts';
import { Team, useBuiltProgram } from '../../../support/merging.ts';

// MERGE_RUNS=500 MERGE_SEED=7 npx vitest run any-pair
const [numRuns, seed] = [Number(process.env.MERGE_RUNS ?? 12), Number(process.env.MERGE_SEED ?? 1)];

// Few values, so that the sides often meet.
const IDS = {
  epic: ['E-0001', 'E-0002', 'E-0003'],
  milestone: ['M-0001', 'M-0002'],
  gap: ['G-0001', 'G-0002'],
  decision: ['D-0001'],
  idea: ['IDEA'],
  shipment: ['S-0001'],
  entity: ['E-0001', 'M-0001', 'M-0002', 'G-0002'],
  target: ['E-0001', 'M-0001', 'M-0001/AC-1', 'M-0001/AC-3', 'G-0002', 'G-0004'],
  status: ['active', 'in_progress', 'done', 'cancelled', 'met', 'wontfix'],
};
const BY_NAME = {
  values: ['owner=ana', 'owner=bo', 'sprint=7', 'labels+=red', 'labels+=blue', 'labels-=old'],
  name: ['Goal', 'Scope', 'Why it matters'],
};
const NEVER = ['worktree', 'workspace', 'force', 'auditOnly', 'bodyFile', 'file'];

function valuesOf(name, { type, choices, complete }, side) {
  if (type === 'switch') return [''];
  // Each side has its own words: the same title for one new id would be one entity.
  return (
    choices ??
    BY_NAME[name] ??
    (Array.isArray(complete) ? complete : IDS[complete]) ?? [`${side} ${name}`, `${side} again`]
  );
}

/** A command line for a verb, from nothing but its declaration. Many are refused. */
function commandsFor(verb, side) {
  const usable = Object.entries(VERBS[verb].parameters).filter(([name]) => !NEVER.includes(name));
  const words = usable.map(([name, parameter]) => {
    const value = fc.constantFrom(...valuesOf(name, parameter, side));
    const word = value.map((text) =>
      parameter.positional ? `'${text}'` : `--${flagName(name)} ${text && `'${text}'`}`,
    );
    const absent = { arbitrary: fc.constant(''), weight: parameter.positional ? 1 : Math.min(usable.length, 6) };
    return parameter.required ? word : fc.oneof(absent, { arbitrary: word, weight: parameter.positional ? 9 : 2 });
  });
  return fc.tuple(...words).map((all) => [verb, ...all].filter(Boolean).join(' '));
}

// These move the branch or mend a merge, and so are no change to merge.
const CHANGING = Object.keys(VERBS).filter(
  (name) => VERBS[name].effect === 'commits' && !/^(undo|redo|resolve)$/.test(name),
);

/** Up to three changes. For each there are several tries at one verb. */
const changesBy = (side) =>
  fc.array(
    fc.constantFrom(...CHANGING).chain((verb) => fc.array(commandsFor(verb, side), { minLength: 6, maxLength: 6 })),
    { minLength: 3, maxLength: 5 },
  );

const making = (changes, done) => async (team) => {
  for (const tries of changes) {
    for (const command of new Set(tries)) {
      const head = team.head();
      await team.run(command.replace('IDEA', team.idea));
      if (team.head() === head) continue;
      done.push(command);
      break;
    }
  }
};

const FORWARD = [
  'draft in_progress done',
  'draft in_progress cancelled',
  'proposed active done',
  'proposed active cancelled',
].concat([
  'open met deferred',
  'open met cancelled',
  'queued active shipped',
  'queued active abandoned',
  'proposed accepted superseded',
]);

/** What both sides changed and the merge may still settle, with the values that it may come to. */
function settlements(key, ours, theirs) {
  if (key.endsWith(' slug')) return [ours, theirs];
  const way =
    key.endsWith(' status') &&
    FORWARD.map((each) => each.split(' ')).find((each) => [ours, theirs].every((status) => each.includes(status)));
  return way ? [way.findLast((status) => status === ours || status === theirs)] : [];
}

async function bringTogether(team, how, trunk, topic) {
  if (how.startsWith('land')) return team.arrange(trunk, topic).run(`${how} topic`);
  team.combine(how, trunk, topic);
  const answer = await team.resolveAndFinish(how);
  return answer.exit === 0 ? team.run('resolve') : answer;
}

test('any changes from the verb table merge with all of them kept, or the conflict is named', {
  timeout: 120_000 + numRuns * 20_000,
}, async () => {
  useBuiltProgram();
  const ways = fc.constantFrom('merge', 'rebase', 'land', 'land --squash');
  const tally = { merged: 0, conflicts: 0, errors: 0, verbs: new Set() };
  const property = fc.asyncProperty(
    changesBy('Ours'),
    changesBy('Theirs'),
    ways,
    fc.boolean(),
    async (first, second, how, hasDriver) => {
      const team = await Team.start();
      if (!hasDriver) team.git('config --remove-section merge.aiwf');
      const known = idsOf(team);
      const base = factsOf(team, known);
      const done = [[], []];
      const [trunk, ours] = [await team.apart(making(first, done[0])), factsOf(team, known)];
      const [topic, theirs] = [await team.apart(making(second, done[1])), factsOf(team, known)];
      for (const command of done.flat())
        tally.verbs.add(CHANGING.findLast((verb) => `${command} `.startsWith(`${verb} `)));
      const { agreed, disputed } = expectedFacts(base, ours, theirs);

      const { exit, stdout, stderr } = await bringTogether(team, how, trunk, topic);
      const story = JSON.stringify(
        { trunk: done[0], topic: done[1], how, hasDriver, disputed, stdout, stderr },
        null,
        1,
      );
      const isConflict = /both sides changed/.test(stdout + stderr);
      tally[exit === 0 ? 'merged' : isConflict ? 'conflicts' : 'errors']++;
      if (exit !== 0) {
        expect(exit, story).toBe(1);
        // A rebase also meets the values that a later commit of the topic replaces.
        if (isConflict && how !== 'rebase') expect(disputed, story).not.toEqual([]);
        // Only these can be wrong together where each side was right.
        if (!isConflict)
          expect(stdout + stderr, story).toMatch(
            /error (no-cycles|link-cycle|shipment-member\/two|milestone-done-inc|acs-tdd|acs-shape\/tdd)/,
          );
        if (how.startsWith('land')) expect([team.head(), team.uncommitted()], story).toEqual([trunk, '']);
        return;
      }
      const facts = factsOf(team, known);
      for (const key of disputed) {
        expect(settlements(key, ours[key], theirs[key]), `${key} was settled in silence: ${story}`).toContain(
          facts[key],
        );
        delete facts[key];
      }
      expect(facts, story).toEqual(agreed);
      expect(team.uncommitted(), story).toBe('');
    },
  );
  await fc.assert(property, { seed, numRuns, endOnFailure: true, includeErrorInReport: true });
  expect(tally.merged).toBeGreaterThan(numRuns / 2);
  if (process.env.MERGE_RUNS)
    console.log({ ...tally, verbs: tally.verbs.size, unused: CHANGING.filter((verb) => !tally.verbs.has(verb)) });
});
