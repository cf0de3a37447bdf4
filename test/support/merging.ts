import { cpSync } from 'node:fs';
import { requireRepository } from '../../core/platform/git/repository.ts';
import { registerMergeDriver } from '../../core/team/merging/registration.ts';
import { usePath } from './path.ts';
import { PROGRAM, scratchFolder, TestProject } from './project.ts';

/** For one test, the `aiwf` that git's driver finds is the built program. */
export const useBuiltProgram = () => usePath({ aiwf: `exec '${process.execPath}' '${PROGRAM}' "$@"` });

async function makePlan() {
  const project = TestProject.create({ 'code.txt': 'one\ntwo\nthree\nfour\nfive\n' });
  await project.ok(
    'add epic --title Till',
    'add epic --title Stock',
    'add epic --title Launch',
    ...['Scan', 'Pay', 'Refund'].map((title) => `add milestone --epic E-0001 --tdd none --title ${title}`),
    'add milestone --epic E-0003 --tdd none --title Announce',
    'add ac M-0001 --title Beeps --title Counts',
    ...['Rounding', 'Tax', 'Paper'].map((title) => `add gap --title ${title}`),
    'add decision --title Currency',
    'set G-0002 labels=old,kept',
    'link add G-0002 informs M-0002',
    'shipment create --title First --items G-0003',
    'cancel M-0004',
    'cancel E-0003',
  );
  const idea = (await project.json('stash add Vouchers')).result.entry.id;
  await registerMergeDriver({ root: project.root }, await requireRepository(project.root));
  return { project, idea };
}

let original: ReturnType<typeof makePlan> | undefined;

/** A small plan on `main`, with the driver registered. In commands, `IDEA` stands for the id of its one idea. */
export class Team extends TestProject {
  idea = '';
  base = '';

  static async start() {
    original ??= makePlan();
    const { project, idea } = await original;
    const team = new Team(scratchFolder('team'));
    cpSync(project.root, team.root, { recursive: true });
    return Object.assign(team, { idea, base: team.head() });
  }

  /** Does commands and functions on top of the base, as another clone would: no ref shows the ids that they take. */
  async apart(...steps) {
    this.git(['checkout', '-q', '--detach', this.base]);
    for (const step of steps) {
      if (typeof step === 'string') await this.ok(step.replace('IDEA', this.idea));
      else await step(this);
    }
    return this.head();
  }

  /** Leaves `main` at the first commit and `topic` at the second, and checks one of them out. */
  arrange(trunk, topic, current = 'main') {
    for (const operation of ['rebase', 'merge', 'cherry-pick'])
      if (this.isDuring(operation)) this.git([operation, '--abort']);
    this.git(['checkout', '-q', '-f', '--detach', trunk]);
    this.git(['branch', '-f', 'main', trunk]);
    this.git(['branch', '-f', 'topic', topic]);
    this.git(['checkout', '-q', current]);
    return this;
  }

  isDuring = (operation) =>
    this.has(
      { merge: '.git/MERGE_HEAD', rebase: '.git/rebase-merge', 'cherry-pick': '.git/CHERRY_PICK_HEAD' }[operation],
    );

  /** Whether git succeeded. */
  tries(command) {
    try {
      this.git(`-c core.editor=: ${command}`);
      return true;
    } catch {
      return false;
    }
  }

  /** Brings the topic onto the trunk with git alone. Says whether git finished. */
  combine(operation, trunk, topic) {
    this.arrange(trunk, topic, operation === 'rebase' ? 'topic' : 'main');
    return this.tries(operation === 'rebase' ? 'rebase main' : `${operation} topic`);
  }

  /** Resolves at each stop until git has finished. Gives the first answer that is not a success, or else the last. */
  async resolveAndFinish(operation) {
    for (;;) {
      const answer = await this.run('resolve');
      if (answer.exit !== 0 || !this.isDuring(operation)) return answer;
      if (this.tries(operation === 'rebase' ? 'rebase --continue' : 'commit --allow-empty')) return answer;
      if (!this.git('ls-files --unmerged'))
        throw new Error(`git cannot finish the ${operation}:\n${this.git('status')}`);
    }
  }

  /** The one tracked file whose path has this in it. */
  pathOf(part) {
    const paths = [...new Set(this.git('ls-files').split('\n'))].filter((path) => path.includes(part));
    if (paths.length !== 1) throw new Error(`${paths.length} files have ${part} in their path: ${paths}`);
    return paths[0];
  }

  textOf = (part) => this.read(this.pathOf(part));
}

/** A step that edits the one file with `part` in its path by hand, and commits. */
export const editing = (part, from, to) => (team) =>
  team.write(team.pathOf(part), team.textOf(part).replace(from, to)).commitAll();
