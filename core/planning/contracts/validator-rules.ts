import type { Context } from '../../kernel/verbs/declaration.ts';
import { errorRule, type Finding, type Rule, warningRule } from '../../model/findings/finding.ts';
import { findProgram } from '../../platform/programs/find-program.ts';
import { runProgram } from '../../platform/programs/run-program.ts';
import { cutAtWord } from '../../platform/text/words.ts';
import type { Binding, Validator } from './block.ts';
import { type Fixture, fixturesIn } from './fixtures.ts';

const UNAVAILABLE = warningRule(
  'contract-config/validator-unavailable',
  'install it, or correct its command in aiwf.yaml',
);
const ALL_REJECTED = errorRule(
  'validator-error',
  'run the validator by hand: its arguments or the schema may be wrong',
);

const WRONG_VERDICT: Record<Fixture['role'], Rule> = {
  valid: errorRule('fixture-rejected', 'mend the fixture or the schema'),
  invalid: errorRule('fixture-accepted', 'tighten the schema, or move the fixture to valid/'),
  older: errorRule('evolution-regression', 'loosen the schema, or migrate the old data and its fixture'),
};

const QUOTED_CHARACTERS = 240;

interface ValidatorFinding extends Finding {
  /** All that the validator printed. The message quotes only the start. */
  output?: string;
}

/** An entry whose validator is to be run. */
interface Verification {
  entry: Binding;
  validator: Validator;
  /** The real path of its fixtures. */
  folder: string;
  strict: boolean;
}

function argumentsFor({ entry, validator }: Verification, { file, version }: Fixture): string[] {
  const values = new Map(Object.entries({ schema: entry.schema, contract_id: entry.id, fixture: file, version }));
  return validator.args.map((word) => word.replace(/\{\{(\w+)\}\}/g, (whole, name) => values.get(name) ?? whole));
}

function quoting(output: string): string {
  const start = output.trim().slice(0, QUOTED_CHARACTERS * 8);
  return start && `: ${cutAtWord(start.replace(/\s+/g, ' '), QUOTED_CHARACTERS)}`;
}

export async function validatorFindings(
  verification: Verification,
  { root, signal, onProgress }: Context,
): Promise<ValidatorFinding[]> {
  const { entry, validator, folder, strict } = verification;
  const finding = (rule: Rule, words: string, output = ''): ValidatorFinding => ({
    ...rule,
    message: `${entry.id}: the validator ${validator.name} ${words}${quoting(output)}`,
    entity_id: entry.id,
    output: output || undefined,
  });
  const program = findProgram(validator.command, root);
  if (!program) {
    const severity = strict ? 'error' : 'warning';
    return [finding({ ...UNAVAILABLE, severity }, `needs ${validator.command}, which cannot be found`)];
  }

  const fixtures = fixturesIn(root, folder);
  const findings: ValidatorFinding[] = [];
  for (const [done, fixture] of fixtures.entries()) {
    onProgress?.({ label: `Verifying ${entry.id}`, done, total: fixtures.length });
    const { exit, output } = await runProgram(program, argumentsFor(verification, fixture), { cwd: root, signal });
    if ((exit === 0) === (fixture.role !== 'invalid')) continue;
    const words = exit === 0 ? 'accepts this invalid fixture' : `rejects this valid fixture of ${fixture.version}`;
    findings.push({ ...finding(WRONG_VERDICT[fixture.role], words, output), path: fixture.path });
  }

  const rejected = findings.filter(({ code }) => code === WRONG_VERDICT.valid.code);
  if (rejected.length === 0 || rejected.length < fixtures.filter(({ role }) => role === 'valid').length)
    return findings;
  return [
    finding(ALL_REJECTED, 'rejects every valid fixture of the current version', rejected[0]?.output),
    ...findings.filter((other) => !rejected.includes(other)),
  ];
}
