// Makes a seeded project. By itself: node bench/generate.mjs <folder> [scale]
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generatePlan } from './generate-plan.mjs';
import { seeded } from './prose.mjs';

const AT_SCALE_ONE = { commits: 10_000, worktrees: 2, branches: 50 };
const START = Date.UTC(2025, 0, 1) / 1000;

const message = (subject, verb, entity, to) =>
  `aiwf ${subject}\n\naiwf-verb: ${verb}\naiwf-entity: ${entity}\naiwf-actor: human/dev\n${to ? `aiwf-to: ${to}\n` : ''}`;

/** The messages of the commits that would have brought an entity to its present state. */
function storyOf({ kind, id, title, statuses, criteria }) {
  const criterionSteps = criteria.flatMap((criterion) => {
    const full = `${id}/${criterion.id}`;
    const phases = statuses.includes('done') ? ['green', 'done'] : [];
    return [
      message(`add ac ${full} "${criterion.title}"`, 'add', full),
      ...phases.map((phase) => message(`promote ${full} --phase -> ${phase}`, 'promote', full, phase)),
    ];
  });
  const promotions = statuses
    .slice(1)
    .map((to, index) => message(`promote ${id} ${statuses[index]} -> ${to}`, 'promote', id, to));
  return [message(`add ${kind} ${id} "${title}"`, 'add', id), ...criterionSteps, ...promotions];
}

/** Input for `git fast-import`. Files arrive in their last form, a few commits' worth at a time, which keeps it quick. */
function historyOf({ entities, records }, scale, random) {
  const data = (text) => `data ${Buffer.byteLength(text)}\n${text}\n`;
  const commands = [];
  const commit = (branch, text, files = [], from = '') => {
    const mark = commands.length + 1;
    const header = `commit refs/heads/${branch}\nmark :${mark}\ncommitter Dev <dev@example.com> ${START + mark * 300} +0000\n`;
    const contents = files.map((file) => `M 644 inline ${file.path}\n${data(file.text)}`);
    commands.push(header + data(text) + (from && `from :${from}\n`) + contents.join(''));
  };

  commit('main', 'Start the project', records);
  const stories = entities.map(storyOf);
  const codeCommits = AT_SCALE_ONE.commits * scale - stories.flat().length - 1;
  const share = (count) => Math.floor((codeCommits * count) / entities.length);
  const waiting = [];
  for (const [index, entity] of entities.entries()) {
    waiting.push(entity);
    const isDue = waiting.length >= 5 * scale || index === entities.length - 1;
    for (const text of stories[index]) commit('main', text, isDue ? waiting.splice(0) : []);
    for (let done = share(index); done < share(index + 1); done++)
      commit('main', `${random.title()} (${entity.id})\n\n${random.paragraph()}\n`);
  }

  const tip = commands.length;
  const live = entities.filter(({ kind, statuses }) => kind === 'milestone' && !statuses.includes('done'));
  const branches = Array.from({ length: AT_SCALE_ONE.branches * scale }, (_, index) => {
    const name = live[index] ? `milestone/${live[index].id}-work` : `topic/${index}`;
    commit(name, random.title(), [{ path: `src/${index}.txt`, text: random.paragraph() }], tip);
    return name;
  });
  return { input: commands.join('\n'), branches };
}

/** Makes `folder/project`, with its worktrees beside it, and gives its root. */
export function generate(folder, scale = 1) {
  const root = resolve(folder, 'project');
  const git = (args, input) => execFileSync('git', args, { cwd: root, input, stdio: 'pipe' });
  const random = seeded(1);
  const { input, branches } = historyOf(generatePlan(scale, random), scale, random);
  mkdirSync(root, { recursive: true });
  git(['init', '--initial-branch=main']);
  git(['config', 'user.name', 'Dev']);
  git(['config', 'user.email', 'dev@example.com']);
  git(['fast-import', '--quiet'], input);
  git(['reset', '--hard']);
  const worktrees = branches.slice(0, AT_SCALE_ONE.worktrees * scale - 1).map((branch, index) => {
    const path = join(root, '..', `worktree-${index + 1}`);
    git(['worktree', 'add', path, branch]);
    return path;
  });
  // Git rereads every file that is as new as its index, until some command of the user's rewrites that index.
  for (const path of [root, ...worktrees]) git(['-C', path, 'status']);
  return root;
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  console.log(generate(process.argv[2], Number(process.argv[3] ?? 1)));
