import type { Context, Report } from '../kernel/verbs/declaration.ts';
import { type Checkout, openMember } from '../links/workspace/checkout.ts';
import { eachMember, type Survey } from '../links/workspace/each-member.ts';
import { requireWorkspace } from '../links/workspace/store.ts';
import { planStatus } from './status.ts';

export interface PlanHealth {
  /** Absent from a repository that holds no plan. */
  plan?: Record<'entities' | 'errors' | 'warnings' | 'active_epics' | 'open_gaps' | 'open_decisions', number>;
}

async function healthOf(checkout: Checkout): Promise<PlanHealth> {
  const project = await checkout.plan();
  if (!project.hasConfig && project.entities.length === 0) return {};
  const { health, in_flight_epics, open_gaps, open_decisions } = planStatus(project);
  const open = {
    active_epics: in_flight_epics.length,
    open_gaps: open_gaps.length,
    open_decisions: open_decisions.length,
  };
  return { plan: { ...open, ...health } };
}

export async function workspaceStatus(
  _context: Context,
  input: { workspace?: string },
): Promise<Report<Survey<PlanHealth>>> {
  const { name: workspace, members } = await requireWorkspace(input.workspace);
  const repositories = await eachMember(members, {
    open: (member) => openMember(member),
    work: healthOf,
    concurrency: 8,
  });
  return { result: { workspace, repositories } };
}
