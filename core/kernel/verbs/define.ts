import type { Finding } from '../../model/findings/finding.ts';
import { type LeftOut, watchingLeftOut } from '../../model/project/left-out.ts';
import type { Project } from '../../model/project/project.ts';
import type { Plan } from '../changes/change.ts';
import type { Committed } from '../changes/commit.ts';
import { UNJUDGED } from '../rules/unjudged.ts';
import type { Context, Declaration, InputOf, Parameters, Report, Verb } from './declaration.ts';

type Handler<P extends Parameters, Result> = (
  context: Context,
  input: NoInfer<InputOf<P>>,
) => Report<Result> | Promise<Report<Result>>;

type Planner<P extends Parameters, Result> = (
  project: Project,
  input: NoInfer<InputOf<P>>,
  context: Context,
) => Plan<Result> | Promise<Plan<Result>>;

type Described<P extends Parameters, Load> = Omit<Declaration<P>, 'effect'> & { load: () => Promise<Load> };

/** Adds to an answer the files that it had to do without, as `metadata.left_out`, unless its findings name them. */
async function namingLeftOut<Result>(root: string, work: () => Promise<Report<Result>>): Promise<Report<Result>> {
  const [report, files] = await watchingLeftOut(root, work);
  const isTold = ({ path, absent }: LeftOut): boolean =>
    report.findings?.some((finding) => finding.path === path || (absent && finding.code === UNJUDGED)) === true;
  const untold = files.filter((file) => !isTold(file));
  return untold.length > 0 ? { ...report, metadata: { ...report.metadata, left_out: untold } } : report;
}

const handledBy =
  (effect: Declaration['effect']) =>
  <const P extends Parameters, Result>({
    load,
    ...declaration
  }: Described<P, Handler<P, Result>>): Verb<P, Result> => ({
    ...declaration,
    effect,
    async execute(context, input) {
      const work = async (): Promise<Report<Result>> => (await load())(context, input);
      return effect === 'reads' || declaration.group === 'Look' ? namingLeftOut(context.root, work) : work();
    },
  });

export const reading = handledBy('reads');
export const acting = handledBy('acts');
/** For a handler that has more to do around the commit, and so calls the commit path itself. */
export const committing = handledBy('commits');

/** A verb whose handler only plans a change, which the commit path then judges and makes. */
export function changing<const P extends Parameters, Result>({
  load,
  agents = 'in-scope',
  previews,
  prepare,
  ...declaration
}: Described<P, Planner<P, Result>> & {
  previews?: (input: NoInfer<InputOf<P>>) => boolean;
  /** Slow work that comes before the lock and the plan. It gives its warnings. */
  prepare?: (input: NoInfer<InputOf<P>>, context: Context) => Promise<Finding[]>;
}): Verb<P, Result & Committed> {
  return {
    ...declaration,
    effect: 'commits',
    agents,
    async execute(context, input, name) {
      const [{ commit }, plan] = await Promise.all([import('../changes/commit.ts'), load()]);
      const dryRun = context.dryRun || previews?.(input);
      const warnings = (await prepare?.(input, context)) ?? [];
      const report = await commit(
        { ...context, dryRun },
        { name, agents, plan: (project) => plan(project, input, context) },
      );
      return warnings.length > 0 ? { ...report, findings: [...warnings, ...(report.findings ?? [])] } : report;
    },
  };
}
