import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { epicOf } from '../../model/graph/blockers.ts';
import { dependenciesOf } from '../../model/graph/dependencies.ts';
import { findTarget } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { readBody } from '../../model/project/read-body.ts';
import { cutAtWord } from '../../platform/text/words.ts';

const LONGEST_BODY = 40_000;

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? [`## ${title}\n\n${lines.join('\n')}`] : [];

function dependencyLines(project: Project, entity: Entity): string[] {
  return dependenciesOf(project, entity).map((end) => {
    const target = findTarget(project, end);
    if (!target) return `- ${end}`;
    const { title, status } = target.criterion ?? target.entity;
    return `- ${target.id} (${status}): ${title}, in ${target.entity.path}`;
  });
}

function closingSteps(entity: Entity): string[] {
  const { id, kind, tdd, acs = [] } = entity;
  if (isTerminal(entity)) return [];
  if (kind === 'gap') return [`Close it: \`aiwf promote ${id} addressed --by-commit HEAD\`.`];
  const phases = `Work test first, and record each step of a criterion: \`aiwf promote ${id}/AC-1 --phase red\`, then \`green\`, then \`done\`.`;
  return [
    ...(acs.length > 0 && tdd === 'required' ? [phases] : []),
    ...(acs.length > 0 ? [`Mark each criterion once it holds: \`aiwf promote ${id}/AC-1 met\`.`] : []),
    `Close it: \`aiwf promote ${id} done\`. The team's gates run then; if one fails, mend the cause and try again.`,
  ];
}

/** What an agent is told. `project` is the item's worktree, and `earlier` says how an earlier try ended. */
export function briefFor(project: Project, entity: Entity, trunk: string, earlier?: string): string {
  const { id, kind, title, path, acs = [] } = entity;
  const epic = epicOf(project, entity);
  const report = kind === 'milestone' ? `aiwf add gap --title '…' --discovered-in ${id}` : "aiwf stash add '…'";
  const steps = [
    'Do the work, and commit all of it with git. Nothing may be left uncommitted.',
    ...closingSteps(entity),
    `Then stop. Do not push, switch branches or merge into ${trunk}: that is done for you.`,
  ];
  return `${[
    `# ${id}: ${title}`,
    `Your task is this ${kind}, and nothing else. You are in a git worktree of your own, and nobody is there to answer questions.`,
    `It is written down in ${path}${epic ? `, and is part of ${epic.id}, ${epic.title} (${epic.path})` : ''}:`,
    cutAtWord(readBody(project, entity).trim(), LONGEST_BODY).replace(/^/gm, '> '),
    ...section(
      'Criteria',
      acs.map((criterion) => `- ${id}/${criterion.id} (${criterion.status}): ${criterion.title}`),
    ),
    ...section('It depends on', dependencyLines(project, entity)),
    ...section(
      'It was tried before',
      earlier
        ? [
            earlier,
            '',
            `That work is still here: see \`git status\` and \`git log ${trunk}..\`. To settle a conflict, run \`git merge ${trunk}\`.`,
          ]
        : [],
    ),
    ...section('How to finish', [
      ...steps.map((step, index) => `${index + 1}. ${step}`),
      '',
      `Write down any other problem that you find, and leave it: \`${report}\`.`,
      'If you cannot finish, commit what you have, say why, and leave the item open.',
    ]),
  ].join('\n\n')}\n`;
}
