import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { parseEnd } from '../../model/graph/ends.ts';
import { relationsIn } from '../../model/graph/relations.ts';
import { oneOf } from '../../platform/errors/aiwf-error.ts';
import { type CheckedRelation, checkLinks, exitOf } from '../check.ts';
import { answersTo } from '../symbols/lookup.ts';
import { eachMember } from './each-member.ts';
import { type Member, requireWorkspace } from './store.ts';
import { Surroundings } from './surroundings.ts';

export interface WorkspaceLinks {
  workspace: string;
  /** Each with the repository that stores it, and with its ends as they are written there. */
  links: (CheckedRelation & { repository: string })[];
  unavailable: (Member & { problem: string })[];
}

interface LinksInput {
  workspace?: string;
  from?: string;
  to?: string;
  symbol?: string;
  check?: boolean;
}

export async function workspaceLinks(context: Context, input: LinksInput): Promise<Report<WorkspaceLinks>> {
  const { name: workspace, members } = await requireWorkspace(input.workspace);
  const surroundings = new Surroundings({ ...context, workspace });
  const isWanted = ({ from, to }: CheckedRelation, home: string): boolean => {
    const [start, finish] = [parseEnd(from), parseEnd(to)];
    return (
      (!input.from || (start.repository ?? home) === input.from) &&
      (!input.to || (finish.repository ?? home) === input.to) &&
      (!input.symbol ||
        [start, finish].some((end) => end.type === 'code' && answersTo(end.symbol ?? '', input.symbol ?? '')))
    );
  };
  // One at a time, since they share what is parsed of each other.
  const outcomes = await eachMember(members, {
    concurrency: 1,
    open: ({ name }) => surroundings.member(name),
    async work(checkout, { name }) {
      const project = await checkout.plan();
      const links = relationsIn(project).filter((link) => link.origin === 'link' && isWanted(link, name));
      return { links: input.check ? await checkLinks(project, links, surroundings) : links };
    },
  });
  const links = outcomes.flatMap((outcome) =>
    'links' in outcome ? outcome.links.map((link) => ({ repository: outcome.name, ...link })) : [],
  );
  const unavailable = outcomes.flatMap((outcome) => ('problem' in outcome ? outcome : []));
  // A misspelt name would otherwise pass a check by leaving nothing to check.
  const names = members.map(({ name }) => name);
  for (const name of [input.from, input.to]) if (name && links.length === 0) oneOf('repository', name, names);
  return { result: { workspace, links, unavailable }, exit: exitOf(links) };
}
