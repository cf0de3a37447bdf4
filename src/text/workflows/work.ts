import type { Worked, WorkedItem } from '../../../core/automation/work/work.ts';
import { linesOf } from '../../../core/platform/documents/sections.ts';
import { listed, oneLine } from '../../../core/platform/text/words.ts';
import { type Line, lines } from '../style.ts';
import type { Renderer, View } from '../view.ts';

const idsOf = (items: WorkedItem[]): string => listed(items.map(({ id }) => id));

function plannedLines({ actor, command, items }: NonNullable<Worked['planned']>, { style }: View): Line {
  if (items.length === 0) return 'No ready item is free.';
  return [
    `As ${actor}, it would run \`${oneLine(command.join(' '))}\` on:`,
    items.map(({ id, title, resumed }) => `  ${id}  ${title}${resumed ? style.dim('  (resumed)') : ''}`),
    style.dim('More follow as these land and free them. Nothing was claimed or run.'),
  ];
}

const failureLines = ({ id, title, reason = '', worktree, log }: WorkedItem, { style }: View): Line => [
  `${style.bold(id)} ${title}`,
  `  ${linesOf(reason)[0]}`,
  worktree !== undefined && style.dim(`  work: ${worktree}`),
  style.dim(`  log:  ${log}`),
];

/** Each start and end was shown as it came. */
export const workText: Renderer<Worked> = ({ result }, view) => {
  const { planned, failed, finished, interrupted, left, stopped } = result;
  const [toRetry, toLand] = [
    [...left.filter(({ phase }) => phase === 'failed'), ...failed],
    [...left.filter(({ phase }) => phase === 'finished'), ...finished],
  ];
  return lines(
    failed.map((item) => [failureLines(item, view), '']),
    planned ? plannedLines(planned, view) : result.subject,
    stopped !== undefined && `Stopped early: ${stopped}`,
    interrupted.length > 0 && `The next \`aiwf work\` carries on with ${idsOf(interrupted)}`,
    toLand.length > 0 && `Ready for \`aiwf land\`: ${idsOf(toLand)}`,
    toRetry.length > 0 && `Failed, and taken up again only with --retry: ${idsOf(toRetry)}`,
  );
};
