import type { Project } from '../../model/project/project.ts';
import { DEFAULT_TRUNKS } from '../../model/project/trunk.ts';
import { LOCAL, listRefs } from '../../platform/git/refs.ts';
import { mainBranch } from '../worktrees/survey.ts';

export const localTrunk = async (project: Project): Promise<string> =>
  mainBranch(project, { worktrees: [], refs: await listRefs(project.root, [LOCAL, ...DEFAULT_TRUNKS]) });
