import { basename } from 'node:path';
import { memo, type ReactNode } from 'react';
import { treeFindings } from '../../core/kernel/rules/tree-rules.ts';
import { countFindings } from '../../core/model/findings/finding.ts';
import type { Project } from '../../core/model/project/project.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { SCREENS } from '../screens/table.ts';
import { TABS, type Tab } from '../store/row.ts';
import { cut, dim, dotted, type Line, spaces, span, spread, widthOf } from '../text/line.ts';
import { Lines } from './lines.tsx';

const PLACE_CELLS = 44;

function health(project: Project): Line {
  const { errors, warnings } = countFindings(treeFindings(project));
  if (errors > 0) return [span(`${plural(errors, 'error')} `, 'red', 'bold')];
  return warnings > 0 ? [span(`${plural(warnings, 'warning')} `, 'yellow')] : [];
}

function tabs({ ideas }: Project, current: Tab, { named }: { named: boolean }): Line {
  const waiting = ideas.filter(({ archived }) => !archived).length;
  return TABS.flatMap((tab, index) => {
    const name = `${SCREENS[tab].title}${tab === 'stash' && waiting > 0 ? ` ${waiting}` : ''}`;
    if (tab === current) return span(` ${index + 1} ${name} `, 'inverse', 'bold');
    return [span(` ${index + 1} `, 'cyan'), span(named ? `${name} ` : '')];
  });
}

interface Props {
  snapshot: Snapshot;
  tab: Tab;
  width: number;
}

/** As the screen narrows, the project's name goes first, and then the names of the other tabs. */
export const Header = memo(function Header({ snapshot: { project, branch }, tab, width }: Props): ReactNode {
  const right = health(project);
  const named = tabs(project, tab, { named: true });
  const middle = widthOf([...named, ...right]) < width ? named : tabs(project, tab, { named: false });
  const room = Math.min(PLACE_CELLS, width - widthOf([...named, ...right]) - 3);
  const place = [span(' aiwf  ', 'bold'), ...dotted(basename(project.root), branch && dim(branch))];
  const left = room >= widthOf(place) ? place : room > 5 ? cut([dim(` ${branch}`)], room) : [];
  return <Lines lines={[spread([...left, spaces(left.length > 0 ? 2 : 0), ...middle], right, width)]} width={width} />;
});
