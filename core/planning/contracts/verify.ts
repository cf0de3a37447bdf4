import { findingsReport } from '../../kernel/rules/findings-report.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { bindingFindings, fixturesFolder } from './binding-rules.ts';
import { readBlock } from './block.ts';
import { validatorFindings } from './validator-rules.ts';

export interface ContractVerdict {
  findings: Finding[];
  /** How many entries there are. */
  bindings: number;
}

export async function judgeContracts(project: Project, context: Context): Promise<ContractVerdict> {
  const block = readBlock(project);
  if (!block) return { findings: [], bindings: 0 };
  const { entries, validators, strict } = block;
  const findings = [...bindingFindings(project, entries)];
  for (const entry of entries) {
    const contract = project.find(entry.id);
    const validator = validators.find(({ name }) => name === entry.validator);
    const folder = fixturesFolder(project.root, entry);
    if (!validator || !folder || (contract && isTerminal(contract))) continue;
    findings.push(...(await validatorFindings({ entry, validator, folder, strict }, context)));
  }
  return { findings, bindings: entries.length };
}

export async function verifyContracts(context: Context): Promise<Report<undefined>> {
  const { root } = context;
  const { findings, bindings } = await judgeContracts(await loadProject(root), context);
  return findingsReport(findings, { root, bindings });
}
