import { lstatSync, mkdirSync, readFileSync, unlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { isInside } from '../../model/entities/paths.ts';
import { openHistory } from '../../model/history/history.ts';
import { recentEvents } from '../../model/history/recent.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import { tryGit } from '../../platform/git/git.ts';
import { findRepository } from '../../platform/git/repository.ts';
import { entityPage } from './entity-page.ts';
import { layoutFor, STYLE_PATH } from './layout.ts';
import { bodyReader } from './markdown.ts';
import { overviewPages } from './overview-pages.ts';
import { openSite } from './site.ts';
import { STYLE } from './style.ts';

export interface RenderedSite {
  out_dir: string;
  /** Pages only. */
  files_written: number;
  elapsed_ms: number;
}

/** A page that has not changed keeps its time. A symbolic link in its place is replaced, not followed. */
function put(path: string, text: string): void {
  const old = lstatSync(path, { throwIfNoEntry: false });
  if (old?.isFile() && old.size === Buffer.byteLength(text) && readFileSync(path, 'utf8') === text) return;
  if (old) unlinkSync(path);
  writeFileSync(path, text);
}

/** A link can come with a clone, and aim the pages at any folder of this machine. */
function refuseLinks(root: string, folder: string): void {
  for (let path = folder; path !== root && isInside(path, root); path = dirname(path)) {
    if (!attempt(() => lstatSync(path))?.isSymbolicLink()) continue;
    throw new AiwfError(
      'SYSTEM.IO.UNSAFE_PATH',
      `${relative(root, path)} is a symbolic link, which render does not follow`,
      {
        hint: 'Remove the link, or name the real folder with --out',
      },
    );
  }
}

async function wouldBeCommittedByMistake({ root, repository, config }: Project, folder: string): Promise<boolean> {
  if (!repository || config.commitHtml || !isInside(folder, root)) return false;
  const page = `./${relative(root, join(folder, 'index.html'))}`;
  return !(await tryGit(root, ['--no-literal-pathspecs', 'check-ignore', '--quiet', '--', page])).ok;
}

export async function renderSite(
  { root, onProgress }: Context,
  { out }: { out?: string },
): Promise<Report<RenderedSite>> {
  const started = performance.now();
  const repository = await findRepository(root);
  // The history comes first: indexing a long one takes much memory, which the plan can then reuse.
  const [history, recent] = repository ? await Promise.all([openHistory(repository), recentEvents(repository)]) : [];
  const project = await readProject(root, repository);
  const folder = resolve(root, out || project.requireConfig().htmlDir);
  refuseLinks(root, dirname(join(folder, STYLE_PATH)));
  const { entities } = project;

  const site = openSite(project, history);
  const [documentOf, read] = [layoutFor(site), bodyReader(site)];
  const overviews = overviewPages(site, recent ?? []);
  mkdirSync(dirname(join(folder, STYLE_PATH)), { recursive: true });
  put(join(folder, STYLE_PATH), STYLE);
  for (const page of overviews) put(join(folder, page.name), documentOf(page));
  for (const [done, entity] of entities.entries()) {
    onProgress?.({ label: 'Writing pages', done, total: entities.length });
    const page = entityPage(site, entity, read);
    put(join(folder, page.name), documentOf(page));
  }

  if (await wouldBeCommittedByMistake(project, folder)) {
    const name = relative(root, folder) || '.';
    onProgress?.({
      label: `git does not ignore ${name}/: add it to .gitignore, or set html.commit_output in aiwf.yaml`,
    });
  }
  const elapsed_ms = Math.round(performance.now() - started);
  return {
    result: { out_dir: folder, files_written: overviews.length + entities.length, elapsed_ms },
    metadata: { root },
  };
}
