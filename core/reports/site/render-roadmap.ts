import { readdirSync } from 'node:fs';
import type { Plan } from '../../kernel/changes/change.ts';
import type { Committed } from '../../kernel/changes/commit.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { lineEndOf, withoutMark } from '../../platform/documents/read-text.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { roadmapOf } from './roadmap.ts';

const FILE = 'ROADMAP.md';

export interface Roadmap extends Partial<Committed> {
  path: string;
  markdown: string;
}

interface RoadmapInput {
  write?: boolean;
  actor?: string;
  principal?: string;
}

function draft(project: Project): { result: Roadmap; old: string } {
  const names = readdirSync(project.root).filter((name) => name.toLowerCase() === FILE.toLowerCase());
  const path = (names.length === 1 && names[0]) || FILE;
  const old = names.includes(path) ? withoutMark(readProjectFile(project, path)) : '';
  return { result: { path, markdown: roadmapOf(project, old) }, old };
}

function plan(project: Project): Plan<Roadmap> {
  const { result, old } = draft(project);
  const text = result.markdown.replaceAll('\n', lineEndOf(old));
  if (text === old) return { unchanged: `${result.path} is up to date`, result };
  const writes = [{ path: result.path, text }];
  return { subject: 'aiwf render roadmap', verb: 'render-roadmap', writes, validation: 'none', result };
}

export async function renderRoadmap(context: Context, { write, ...identity }: RoadmapInput): Promise<Report<Roadmap>> {
  const { root } = context;
  if (!write) return { result: draft(await loadProject(root)).result, metadata: { root } };
  const { commit } = await import('../../kernel/changes/commit.ts');
  return commit({ ...context, ...identity }, { name: 'render roadmap', agents: 'freely', plan }).catch((error) => {
    if (!(error instanceof AiwfError && error.code === 'SYSTEM.GIT.STAGED_CHANGES')) throw error;
    throw new AiwfError(error.code, error.message, { ...error.facts, exit: 2 });
  });
}
