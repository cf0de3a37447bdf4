import { linkFindings } from '../links/rules.ts';
import type { Project } from '../project/project.ts';
import type { Finding } from './finding.ts';

/** The rules for what lives under `.aiwf/`. */
export const recordFindings = (project: Project): Finding[] => [...linkFindings(project)];
