import { printable } from '../../../core/platform/text/printable.ts';
import { plural } from '../../../core/platform/text/words.ts';
import type { Diagnosis } from '../../../core/setup/doctor/doctor.ts';
import type { DoctorRow } from '../../../core/setup/doctor/row.ts';
import type { SelfCheck } from '../../../core/setup/doctor/self-check.ts';
import { type Line, lines, type Style } from '../style.ts';
import type { Renderer } from '../view.ts';

const LABEL_WIDTH = 14;

function rowLines({ label, state, text, details }: DoctorRow, style: Style): Line {
  const paint = { ok: String, note: style.yellow, problem: style.red }[state];
  return [
    `${label}:`.padEnd(LABEL_WIDTH) + paint(printable(text)),
    details.map((detail) => ' '.repeat(LABEL_WIDTH + 2) + printable(detail)),
  ];
}

function selfCheckText({ steps, kept }: SelfCheck, style: Style): string {
  return lines(
    steps.map(({ command, ok, output }) => [
      `${ok ? style.green('ok  ') : style.red('FAIL')}  ${command}`,
      output?.replace(/^/gm, '      '),
    ]),
    '',
    kept ? `The repository is kept at ${kept}` : `All ${steps.length} steps passed.`,
  );
}

export const doctorText: Renderer<Diagnosis> = ({ result }, { style }) => {
  if ('steps' in result) return selfCheckText(result, style);
  const problems = result.rows.filter(({ state }) => state === 'problem');
  const labels = [...new Set(problems.map(({ label }) => label))].join(', ');
  return lines(
    result.rows.map((row) => rowLines(row, style)),
    problems.length > 0 && ['', `${plural(problems.length, 'problem')}: ${labels}`],
  );
};
