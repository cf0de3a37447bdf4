import { describe, expect, test } from 'vitest';
import { expectedFacts, factsOf, idsOf } from '../../../support/facts.ts';
import { Team, useBuiltProgram } from '../../../support/merging.ts';

const START = 'promote M-0001 in_progress';
const milestone = (title, epic = 'E-0001') => `add milestone --epic ${epic} --tdd none --title ${title}`;

/** Git and the driver merge these alone. The last item has the facts that both sides changed. */
const BY_DRIVER = {
  'two fields': [['set G-0001 owner=ana'], ['set G-0001 sprint=7']],
  'two labels': [['set G-0002 labels+=red'], ['set G-0002 labels+=blue labels-=old']],
  'two criteria': [['add ac M-0001 --title Weighs'], ['add ac M-0001 --title Prices']],
  'a criterion met and another added': [['promote M-0001/AC-2 met'], ['add ac M-0001 --title Weighs']],
  'promote and retitle': [[START], ['retitle M-0001 Read']],
  'promote and move': [[START], ['move M-0001 --epic E-0002']],
  'promote and a further promote': [
    ['promote M-0002 in_progress'],
    ['promote M-0002 in_progress', 'promote M-0002 done'],
    { 'M-0002 status': 'done' },
  ],
  'set-priority and cancel': [['set-priority G-0001 high'], ['cancel G-0001']],
  'two dependencies': [['link add M-0003 depends_on M-0001'], ['link add M-0003 depends_on M-0002']],
  'two members of a shipment': [['shipment add S-0001 G-0001'], ['shipment add S-0001 G-0002']],
  'two edits of an idea': [['stash edit IDEA --kind bug'], ['stash edit IDEA --priority high']],
  'queue move and set': [['queue move G-0001 --top'], ['set G-0001 owner=ana']],
};

const BY_RESOLVE = {
  'an epic retitled and a milestone added': [['retitle E-0001 Checkout'], [milestone('Tip')]],
  'two gaps': [
    ['add gap --title Slow', 'set G-0004 owner=ana', 'link add G-0004 informs M-0001'],
    ['add gap --title Loud', 'set G-0004 sprint=7', 'shipment add S-0001 G-0004'],
  ],
  'two milestones': [[milestone('Tip')], [milestone('Split')]],
  'two shipments': [
    ['shipment create --title Second --items G-0001'],
    ['shipment create --title Other --items G-0002'],
  ],
  'two epics, each with a milestone': [
    ['add epic --title Web', milestone('Cart', 'E-0004')],
    ['add epic --title App', milestone('Login', 'E-0004')],
  ],
  'two criteria, with later work on each': [
    ['add ac M-0001 --title Weighs', 'link add G-0001 informs M-0001/AC-3'],
    ['add ac M-0001 --title Prices', 'promote M-0001/AC-3 met', 'promote G-0002 addressed --by M-0001/AC-3'],
  ],
  'an entity moved on one side and retitled on the other': [['move M-0001 --epic E-0002'], ['retitle M-0001 Read']],
  'an entity renumbered on one side and worked on by the other': [
    ['reallocate G-0001'],
    ['set G-0001 owner=ana', 'link add G-0001 informs M-0001'],
  ],
};

describe.each([
  ['with git alone', BY_DRIVER],
  ['after aiwf resolve', BY_RESOLVE],
])('both changes are kept, each way round, by merge and by rebase, %s', (_, pairs) => {
  test.each(Object.entries(pairs))('%s', async (_, [first, second, settled = {}]) => {
    useBuiltProgram();
    const team = await Team.start();
    const known = idsOf(team);
    const base = factsOf(team, known);
    const [one, ours] = [await team.apart(...first), factsOf(team, known)];
    const [other, theirs] = [await team.apart(...second), factsOf(team, known)];
    const expected = { ...expectedFacts(base, ours, theirs).agreed, ...settled };

    for (const operation of ['merge', 'rebase']) {
      for (const [trunk, topic] of [
        [one, other],
        [other, one],
      ]) {
        const how = `${operation}, the trunk has ${trunk === one ? first : second}`;
        const isFinished = team.combine(operation, trunk, topic);
        if (pairs === BY_DRIVER) expect(isFinished, how).toBe(true);
        else expect(await team.resolveAndFinish(operation), how).toMatchObject({ exit: 0 });
        expect(factsOf(team, known), how).toEqual(expected);
        expect([team.uncommitted(), (await team.run('check --fast')).exit], how).toEqual(['', 0]);
      }
    }
  });
});
