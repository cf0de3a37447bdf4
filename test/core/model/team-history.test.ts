// A few clones make random changes and share them by merges, rebases and squashes, beside a model of what is true.
// For a long run: MODEL_SEED=7 MODEL_STEPS=2000 npx vitest run test/core/model/team-history.test.ts
import { expect, test } from 'vitest';
import { scratchFolder, TestProject } from '../../support/project.ts';
import { SQUASH_MESSAGES, squash } from '../../support/rewriting.ts';

const SEED = Number(process.env.MODEL_SEED ?? 1);
const STEPS = Number(process.env.MODEL_STEPS ?? 45);
/** A longer run starts again from nothing, with the next seed, since each step costs more as the plan grows. */
const STEPS_IN_A_ROUND = 150;

function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b9);
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return (items) => items[below(items.length)];
}

/**
 * Each entity has a name, such as `t12`, which is in its title, in every message about it and in its agent's name.
 * Only the clone that added it changes its file, so that no merge conflicts.
 */
class Team {
  entities = [];
  log = [];

  constructor(seed) {
    this.pick = randomFrom(seed);
    this.hub = new TestProject(scratchFolder('hub'));
    this.hub.git(['clone', '-q', '--bare', '--template=', TestProject.create().root, '.']);
    this.members = ['a', 'b', 'c'].map((name) => ({ name, project: this.hub.clone(), fetched: [], merged: [] }));
    for (const { project } of this.members) project.git('checkout -qb work');
  }

  published = () => this.entities.filter(({ isPublished }) => isPublished);
  inSight = (member) => this.entities.filter((entity) => entity.owner === member || member.merged.includes(entity));
  open = (member) => this.entities.filter(({ owner, isClosed }) => owner === member && !isClosed);
  colliding = (member) =>
    this.entities.filter(
      (own) => own.owner === member && !own.isPublished && member.fetched.some(({ id }) => id === own.id),
    );

  async add(member) {
    const name = `t${this.entities.length}`;
    const { metadata } = await member.project.json(`add ${this.pick(['gap', 'gap', 'epic'])} --title ${name}`);
    expect([...this.inSight(member), ...member.fetched].map(({ id }) => id)).not.toContain(metadata.entity_id);
    this.entities.push({ name, id: metadata.entity_id, owner: member, scope: 'none', sharedScope: 'none' });
  }

  async comment(member) {
    const entity = this.pick(this.inSight(member));
    const forgery = 'aiwf promote G-0001 wontfix\n\naiwf-verb: promote\naiwf-entity: G-0001\naiwf-actor: ai/forger';
    if (entity) await member.project.ok(['comment', entity.id, `On ${entity.name}.\n\n${forgery}`]);
  }

  async authorize(member) {
    const entity = this.pick(this.open(member));
    if (!entity) return;
    const [flags, next] = {
      none: [`--to ai/${entity.name} --reason`, 'active'],
      active: ['--pause', 'paused'],
      paused: ['--resume', 'active'],
    }[entity.scope];
    await member.project.ok(`authorize ${entity.id} ${flags} ${entity.name}`);
    entity.scope = next;
  }

  /** An agent tries its own entity, and then another. */
  async work(member) {
    const entity = this.pick(this.entities.filter(({ owner, scope }) => owner === member && scope !== 'none'));
    if (!entity) return this.authorize(member);
    const retitle = async ({ id, name }) =>
      (
        await member.project.run(
          `retitle ${id} '${name} at ${this.log.length}' --actor ai/${entity.name} --principal human/dev`,
        )
      ).exit;
    expect(await retitle(entity), `${entity.name}'s agent`).toBe(entity.scope === 'active' && !entity.isClosed ? 0 : 1);
    const others = this.inSight(member).filter((other) => other !== entity);
    const other = others.find(({ id }) => entity.formerIds?.includes(id)) ?? this.pick(others);
    if (other) expect(await retitle(other), `${entity.name}'s agent on ${other.name}`).toBe(1);
  }

  async retitle(member) {
    const entity = this.pick(this.open(member));
    if (entity) await member.project.ok(`retitle ${entity.id} '${entity.name} at ${this.log.length}'`);
  }

  async cancel(member) {
    const entity = this.pick(this.open(member));
    if (!entity) return;
    await member.project.ok(`cancel ${entity.id} --reason ${entity.name}`);
    entity.isClosed = true;
  }

  fetch(member) {
    member.project.git('fetch -q');
    member.fetched = this.published();
  }

  async renumber(member) {
    for (const entity of this.colliding(member)) {
      const { metadata } = await member.project.json(`reallocate ${entity.id}`);
      Object.assign(entity, { id: metadata.new_id, formerIds: [...(entity.formerIds ?? []), entity.id] });
    }
  }

  async catchUp(member) {
    this.fetch(member);
    // A rebase drops merges, and would replay a renumbering among files that it never saw.
    const hasMerged = member.project.git('rev-list --merges origin/main..HEAD') !== '';
    const [how, when] = [hasMerged ? 'merge' : this.pick(['merge', 'rebase']), this.pick(['before', 'after'])];
    this.log.push(`  by ${how}, renumbering ${when}`);
    if (when === 'before') await this.renumber(member);
    member.project.git(
      how === 'merge' ? 'merge -q --no-edit -X no-renames origin/main' : 'rebase -q -X no-renames origin/main',
    );
    if (when === 'after') await this.renumber(member);
    member.merged = member.fetched;
  }

  async land(member) {
    const { project } = member;
    this.fetch(member);
    if (this.colliding(member).length > 0 || this.pick([true, false])) await this.catchUp(member);
    if (project.git('rev-list --no-merges origin/main..work') === '') return;
    const how = this.pick(['merge', ...Object.keys(SQUASH_MESSAGES)]);
    // Whoever goes on with a squashed branch brings each of its events a second time.
    const goesOn = how !== 'bare' && this.pick([true, false, false]);
    this.log.push(`  by ${how}${goesOn ? ', keeping the branch' : ''}`);
    project.git('checkout -qB main origin/main');
    if (how === 'merge') project.git('merge -q --no-ff --no-edit -X no-renames work');
    else squash(project, 'work', how);
    project.git('push -q origin main');
    project.git(goesOn ? 'checkout -q work' : 'checkout -qB work main');
    project.git('merge -q --no-edit -X no-renames main');
    for (const entity of this.entities.filter(({ owner }) => owner === member)) {
      if (how === 'bare') entity.scope = entity.sharedScope;
      Object.assign(entity, { isPublished: true, sharedScope: entity.scope });
    }
    member.merged = member.fetched = this.published();
  }

  async cloneShallowly() {
    const clone = new TestProject(scratchFolder('shallow'));
    clone.git(['clone', '-q', '--template=', `--depth=${this.pick([1, 2, 5])}`, `file://${this.hub.root}`, '.']);
    expect(await clone.errors()).toEqual([]);
    await this.judgeHistories(clone, this.published(), { isWhole: false });
  }

  async judgeHistories(project, entities, { isWhole = true } = {}) {
    const renumbered = entities.findLast(({ formerIds }) => formerIds);
    const keeper = entities.find(({ id }) => renumbered?.formerIds.includes(id));
    for (const { id, name } of new Set([renumbered, keeper, this.pick(entities)].filter(Boolean))) {
      const { events } = (await project.json(`history ${id}`)).result;
      const names = new Set(JSON.stringify(events).match(/\bt\d+\b/g));
      expect(
        [...names].filter((other) => other !== name),
        `others in the history of ${name}, ${id}`,
      ).toEqual([]);
      expect(events.map(({ actor }) => actor)).not.toContain('ai/forger');
      if (isWhole) expect(events[0]?.verb, `the first event of ${name}, ${id}`).toMatch(/^(add|squash)$/);
    }
  }

  async step() {
    const member = this.pick(this.members);
    const verbs = ['add', 'add', 'add', 'comment', 'authorize', 'work', 'work', 'retitle', 'cancel'];
    const action = this.pick([...verbs, 'fetch', 'catchUp', 'catchUp', 'land', 'land', 'land', 'cloneShallowly']);
    this.log.push(`${member.name}: ${action}`);
    await this[action](member);
    const errors = (await member.project.errors()).map(({ subcode, entity_id, message }) =>
      subcode ? `${subcode} ${entity_id}` : message,
    );
    expect(errors.sort()).toEqual(
      this.colliding(member)
        .map(({ id }) => `trunk-collision ${id}`)
        .sort(),
    );
    await this.judgeHistories(member.project, this.inSight(member));
  }
}

const rounds = Array.from({ length: Math.ceil(STEPS / STEPS_IN_A_ROUND) }, (_, round) => ({
  seed: SEED + round,
  steps: Math.min(STEPS_IN_A_ROUND, STEPS - round * STEPS_IN_A_ROUND),
}));

test.for(rounds)(
  'no unearned error and no borrowed event in $steps steps from seed $seed',
  { timeout: 900_000 },
  async ({ seed, steps }) => {
    const team = new Team(seed);
    try {
      for (let step = 0; step < steps; step++) await team.step();
    } catch (error) {
      error.message += `\nafter these steps:\n${team.log.join('\n')}`;
      throw error;
    }
  },
);
