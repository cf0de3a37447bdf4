import { parseCached } from '../../platform/cache/parse-cache.ts';
import type { Shelf } from '../../platform/cache/shelf.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { isUnspaced, wordsIn } from '../../platform/text/searchable.ts';
import { planCachePath } from '../history/view.ts';
import type { Project } from '../project/project.ts';
import { readBody } from '../project/read-body.ts';

/** By an entity's path: the distinct words of its body, sorted, each after a space. One text is far smaller than a set. */
export type BodyWords = Pick<Shelf<string>, 'get'>;

/** A lone character of an unspaced script says little, so each is joined to the next. */
export const paired = (words: readonly string[]): string[] =>
  words.map((word, index) => (isUnspaced(word) && isUnspaced(words[index + 1] ?? '') ? word + words[index + 1] : word));

/** Whether one of the words starts that way, by binary search. */
export function hasWordStarting(words: string, start: string): boolean {
  let [low, high] = [0, words.length];
  while (low < high) {
    const at = words.lastIndexOf(' ', (low + high) >> 1);
    const head = words.slice(at + 1, at + 1 + start.length);
    if (head === start) return true;
    if (head > start) high = at;
    else low = words.indexOf(' ', at + 1) < 0 ? high : words.indexOf(' ', at + 1);
  }
  return false;
}

function wordsAt(project: Project, path: string): string {
  try {
    return ['', ...[...new Set(paired(wordsIn(readBody(project, { path }))))].sort()].join(' ');
  } catch (error) {
    // The file has changed since the project was loaded, so its stamp has too, and the next reader will try again.
    if (error instanceof AiwfError) return '';
    throw error;
  }
}

export async function readBodyWords(project: Project): Promise<BodyWords> {
  const { root, repository } = project;
  const { files } = await parseCached({
    root,
    paths: project.files.keys('entity'),
    cacheFile: repository && planCachePath(repository, 'words'),
    loadParser: async () => (path) => wordsAt(project, path),
  });
  return files;
}
