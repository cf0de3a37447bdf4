import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { askGit, nulSeparated } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { CONFIG_FILE } from '../project/config.ts';
import { changesOf } from './changes.ts';
import { type Commit, type Trailer, trailerOf } from './commit.ts';

// One repository can hold several plans. Each is known by its prefix: empty at the top, else ending in `/`.

const PLAN_FILE = /^(|.*?\/)(?:work\/(?:epics|gaps|decisions|contracts)|docs\/adr|\.aiwf)\//;

/** What marks a commit as this plan's. A plan at the top needs no mark. */
export const planTrailers = ({ prefix }: Repository): Trailer[] => (prefix ? [['plan', prefix.slice(0, -1)]] : []);

export const hasSettings = ({ top }: Repository, plan: string): boolean => existsSync(join(top, plan, CONFIG_FILE));

/** Whether a commit that shows no plan, by its trailers or its files, can be taken for this one's. */
const ownsUnmarked = (repository: Repository): boolean => !repository.prefix || !hasSettings(repository, '');

/** Where this plan is, and where it was before each move: the commit that added its settings deleted them there. */
async function homesOf({ top, prefix }: Repository): Promise<Set<string>> {
  const homes = new Set([prefix]);
  for (const home of homes) {
    const arrival = ['-1', '--format=%H', '--no-renames', '--diff-filter=A', 'HEAD', '--', home + CONFIG_FILE];
    const hash = await askGit(top, ['log', ...arrival]);
    const deleted = hash && (await askGit(top, ['diff-tree', '-r', '-z', '--name-only', '--diff-filter=D', hash]));
    const left = nulSeparated(deleted).find((path) => `/${path}`.endsWith(`/${CONFIG_FILE}`));
    if (left) homes.add(left.slice(0, -CONFIG_FILE.length));
  }
  return homes;
}

/** The events that belong to another plan. Those from before plans were marked, or from the Go tool, go by their files. */
export async function foreignAmong(repository: Repository, commits: readonly Commit[]): Promise<Set<Commit>> {
  const { top, prefix } = repository;
  const events = commits.filter(({ trailers }) => trailers.length > 0);
  const unmarked = prefix && hasSettings(repository, prefix) ? events.filter((event) => !trailerOf(event, 'plan')) : [];
  const changes = await changesOf(top, unmarked, []);
  const planOf = (event: Commit): string => {
    const marked = trailerOf(event, 'plan');
    if (marked) return `${marked}/`;
    const plans = (changes.get(event.hash) ?? []).flatMap(({ path }) => PLAN_FILE.exec(path)?.[1] ?? []);
    if (plans.length === 0) return ownsUnmarked(repository) ? prefix : '';
    return plans.includes(prefix) ? prefix : (plans[0] ?? '');
  };
  const others = events.filter((event) => planOf(event) !== prefix);
  const isGone = (plan: string): boolean => !hasSettings(repository, plan);
  const homes = [...new Set(others.map(planOf))].some(isGone) ? await homesOf(repository) : new Set();
  return new Set(others.filter((event) => !homes.has(planOf(event))));
}
