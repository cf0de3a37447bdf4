import type { Outcome, Survey } from '../../../core/links/workspace/each-member.ts';
import type { Indexed } from '../../../core/links/workspace/index-all.ts';
import type { MemberAnswer } from '../../../core/links/workspace/members.ts';
import { plural } from '../../../core/platform/text/words.ts';
import type { PlanHealth } from '../../../core/reports/workspace-status.ts';
import { lines, type Style } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';
import { NO_MEMBERS } from './workspaces.ts';

export const addedText: Renderer<MemberAnswer> = ({ result: { workspace, repository, changed } }) =>
  `${repository.path} is ${changed ? 'now' : 'already'} in ${workspace}, as ${repository.name}.\n`;

export const removedText: Renderer<MemberAnswer> = ({ result: { workspace, repository } }) =>
  `Removed ${repository.name} from ${workspace}.\n`;

/** Each repository was reported as it finished. */
export const indexedText: Renderer<Survey<Indexed>> = ({ result: { repositories } }) => {
  const indexed = repositories.filter((outcome) => !('problem' in outcome)).length;
  const all = plural(repositories.length, 'repository', 'repositories');
  return repositories.length === 0 ? NO_MEMBERS : `Indexed ${indexed} of ${all}.\n`;
};

function healthOf(outcome: Outcome<PlanHealth>, style: Style): string {
  if ('problem' in outcome) return style.red(outcome.problem);
  if (!outcome.plan) return style.dim('no plan');
  const { active_epics, open_gaps, open_decisions, errors, warnings } = outcome.plan;
  return [
    plural(active_epics, 'active epic'),
    plural(open_gaps, 'open gap'),
    plural(open_decisions, 'open decision'),
    errors > 0 ? style.red(plural(errors, 'error')) : '0 errors',
    plural(warnings, 'warning'),
  ].join(' · ');
}

export const healthText: Renderer<Survey<PlanHealth>> = ({ result: { repositories } }, view) => {
  const rows = repositories.map((outcome) => [view.style.bold(outcome.name), healthOf(outcome, view.style)]);
  return rows.length === 0 ? NO_MEMBERS : lines(table(view, rows));
};
