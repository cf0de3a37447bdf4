import { countFindings, type Finding, isError } from '../../core/model/findings/finding.ts';
import { groupBy } from '../../core/platform/collections/group-by.ts';
import { printable } from '../../core/platform/text/printable.ts';
import { compareText } from '../../core/platform/text/words.ts';
import { lines } from './style.ts';
import type { Renderer } from './view.ts';

export function findingLine({ path, line, severity, code, subcode, message, hint }: Finding): string {
  const place = path ? `${path}${line ? `:${line}` : ''}: ` : '';
  return printable(
    `${place}${severity} ${code}${subcode ? `/${subcode}` : ''}: ${message}${hint ? ` — hint: ${hint}` : ''}`,
  );
}

function warningSummaries(warnings: readonly Finding[]): string[] {
  return [...groupBy(warnings, ({ code }) => [code])]
    .map(([code, group]) => ({ code, group }))
    .sort((a, b) => b.group.length - a.group.length || compareText(a.code, b.code))
    .map(({ code, group }) => printable(`${code} (warning) × ${group.length} — ${group[0]?.message}`));
}

export function findingsText(findings: readonly Finding[], { verbose }: { verbose: boolean }): string {
  if (findings.length === 0) return 'ok — no findings\n';
  const { errors, warnings } = countFindings(findings);
  return lines(
    findings.filter((finding) => verbose || isError(finding)).map(findingLine),
    !verbose && warningSummaries(findings.filter((finding) => !isError(finding))),
    '',
    `${findings.length} findings (${errors} errors, ${warnings} warnings)`,
  );
}

export const checkText: Renderer = ({ findings = [] }, view) =>
  findingsText(findings, { verbose: view.has('verbose') || view.has('shapeOnly') });
