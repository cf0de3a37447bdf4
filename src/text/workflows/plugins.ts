import type { ResultOf } from '../../../core/verbs.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

const stateOf = (enabled: boolean): string => (enabled ? 'enabled' : 'disabled');

export const pluginListText: Renderer<ResultOf<'plugin list'>> = ({ result: { plugins } }, view) => {
  if (plugins.length === 0) return lines('No plugins. One is an executable file in .aiwf/workflows/plugins/.');
  const rows = plugins.map(({ name, enabled, source, path }) => [name, stateOf(enabled), source, path]);
  return lines(table(view, rows, { header: ['NAME', 'STATE', 'SOURCE', 'PATH'], shrink: 3 }));
};

export const pluginText: Renderer<ResultOf<'plugin enable'>> = ({ result: { name, enabled } }) =>
  lines(`${name} is ${stateOf(enabled)}`);
