import type { Project } from '../../model/project/project.ts';
import { trunksOf } from '../../model/project/trunk.ts';

export const localTrunk = async (project: Project): Promise<string> => (await trunksOf(project)).branch;
