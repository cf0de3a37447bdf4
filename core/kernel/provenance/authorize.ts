import type { Entity } from '../../model/entities/entity.ts';
import { isStatus, isTerminal } from '../../model/entities/statuses.ts';
import { checkOverride } from '../../model/entities/transitions.ts';
import { isActor } from '../../model/history/actor.ts';
import { openHistory } from '../../model/history/history.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { invalid, missing, refused } from '../../platform/errors/aiwf-error.ts';
import { isBranchName } from '../../platform/git/refs.ts';
import type { Change } from '../changes/change.ts';
import { scopesIn } from './scopes.ts';

interface AuthorizeInput {
  id: string;
  to?: string;
  branch?: string;
  pause?: string;
  resume?: string;
  reason?: string;
  force?: boolean;
}

const STEPS = {
  pause: { needs: 'active', scope: 'paused' },
  resume: { needs: 'paused', scope: 'resumed' },
} as const;

function open(entity: Entity, agent: string, { reason, force, branch }: AuthorizeInput): Change {
  const { id, kind, status } = entity;
  if (!isActor(agent)) throw invalid(`'${agent}' is not an agent's name`, 'Write <role>/<name>, such as ai/builder');
  checkOverride({ reason, force });
  if (!force && (isTerminal(entity) || !isStatus(kind, status)))
    throw refused(
      `${id} is ${status}, so there is no work to authorize`,
      "Open a scope all the same with --force --reason '…'",
    );
  return {
    subject: `aiwf authorize ${id} --to ${agent}`,
    body: reason,
    trailers: {
      to: agent,
      scope: 'opened',
      branch,
      reason: reason?.trim() || undefined,
      force: force ? reason : undefined,
    },
    metadata: { entity_id: id, agent },
  };
}

async function pauseOrResume(
  project: Project,
  { id }: Entity,
  action: keyof typeof STEPS,
  input: AuthorizeInput,
): Promise<Change> {
  const { needs, scope } = STEPS[action];
  const reason = input[action];
  if (input.reason !== undefined || input.force)
    throw invalid(`--${action} takes the reason itself, and neither --reason nor --force`);
  if (!reason?.trim()) throw missing(`--${action} needs a reason`);
  const scopes = scopesIn(await openHistory(project.requireRepository(), ['scope']));
  if (!scopes.some(({ entity, state }) => entity === id && state === needs))
    throw refused(`${id} has no ${needs} scope to ${action}`, `\`aiwf show ${id}\` lists its scopes`);
  return {
    subject: `aiwf authorize ${id} --${action}`,
    body: reason,
    trailers: { scope, reason },
    metadata: { entity_id: id, action },
  };
}

export async function authorize(project: Project, input: AuthorizeInput): Promise<Change> {
  const { to, pause, resume, branch } = input;
  if ([to, pause, resume].filter((flag) => flag !== undefined).length !== 1)
    throw invalid('give exactly one of --to, --pause and --resume');
  if (branch !== undefined && to === undefined) throw invalid('--branch goes with --to');
  if (branch !== undefined && !(await isBranchName(project.root, branch)))
    throw invalid(`'${branch}' is not a valid branch name`, 'For example: epic/E-0001-card-payments');
  const entity = requireEntity(project, input.id);
  const change =
    to === undefined
      ? await pauseOrResume(project, entity, pause === undefined ? 'resume' : 'pause', input)
      : open(entity, to.trim(), input);
  return { ...change, verb: 'authorize', entities: [entity.id], validation: 'none' };
}
