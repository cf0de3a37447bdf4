import type { LeftOut } from '../../core/model/project/left-out.ts';
import { plural } from '../../core/platform/text/words.ts';
import { lines } from './style.ts';

const MOST_NAMED = 20;

/** For standard error, beside any answer that had to do without some files. */
export function leftOutText(files: readonly LeftOut[]): string {
  const [absent, unread] = [files.filter((file) => file.absent), files.filter((file) => !file.absent)];
  const more = unread.length - MOST_NAMED;
  return lines([
    unread.slice(0, MOST_NAMED).map(({ message }) => `left out: ${message}`),
    more > 0 && `left out: ${plural(more, 'more file')}, which \`aiwf check\` names`,
    absent[0] && `left out: ${plural(absent.length, 'file')} outside the sparse checkout, such as ${absent[0].path}`,
  ]);
}
