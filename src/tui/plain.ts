import { TABS } from '../../components/screens/table.ts';
import { dispatch } from '../../core/dispatch.ts';
import type { Context, Report } from '../../core/kernel/verbs/declaration.ts';
import type { RawInput } from '../../core/kernel/verbs/input.ts';
import { VERBS, type VerbName } from '../../core/verbs.ts';
import { formatJson } from '../text/json.ts';
import { loadRenderer } from '../text/renderers.ts';
import { harmless, styleFor } from '../text/style.ts';
import { recordNamedBy, type Start } from './start-arguments.ts';

/** A verb's answer as the command line prints it into a pipe, with what it would say on standard error. */
export async function plainText(
  name: VerbName,
  report: Report<unknown>,
  input: RawInput,
  columns?: number,
): Promise<string> {
  const render = await loadRenderer(name, VERBS[name]);
  const warnings: string[] = [];
  const view = {
    format: 'text',
    style: styleFor({}, {}),
    columns,
    has: (flag: string) => input[flag] === true,
    warn: (text: string) => void warnings.push(text),
  };
  const text = render ? render(report, view) : formatJson(report.result, true);
  return harmless(text + warnings.join(''));
}

function verbFor({ screen, id, query, view }: Start): readonly [VerbName, RawInput?] | undefined {
  if (query !== undefined || view !== undefined) return undefined;
  const record = id && recordNamedBy(id, screen);
  if (record) return [record === 'idea' ? 'stash show' : 'shipment show'];
  return id && !screen ? ['show'] : TABS[screen ?? 'status'].plain;
}

export async function plainScreen(context: Context, start: Start): Promise<string> {
  const [name, flags] = verbFor(start) ?? [];
  if (!name) return (await import('./plain-rows.ts')).plainRows(context, start);
  const input = { ...flags, id: start.id };
  return plainText(name, await dispatch(name, VERBS[name], input, context), input);
}
