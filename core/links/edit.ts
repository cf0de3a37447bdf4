import type { Change, Plan } from '../kernel/changes/change.ts';
import type { Context } from '../kernel/verbs/declaration.ts';
import { editEntity } from '../kernel/writes/entity-files.ts';
import { createLink, linkId } from '../kernel/writes/link-files.ts';
import type { Entity } from '../model/entities/entity.ts';
import { canonicalId, understandId } from '../model/entities/ids.ts';
import { refuseCycle } from '../model/graph/dependencies.ts';
import { isPlanEnd } from '../model/graph/ends.ts';
import type { Relation } from '../model/graph/relations.ts';
import type { Project } from '../model/project/project.ts';
import type { Link, LinkContent, LinkType } from '../model/records/link.ts';
import type { Mapping } from '../platform/documents/values.ts';
import { AiwfError, invalid, missing } from '../platform/errors/aiwf-error.ts';
import { resolveEnd, resolveStoredEnd } from './resolve-end.ts';

const spelled = ({ from, type, to }: LinkContent): string => `${from} ${type} ${to}`;

const stored = (project: Project, link: LinkContent): Link | undefined =>
  project.links.find(({ from, type, to }) => from === link.from && type === link.type && to === link.to);

/** A dependency between two milestones lives in this one's front matter, where the Go tool sees it too. */
function frontMatterHolder(project: Project, { from, type, to }: LinkContent): Entity | undefined {
  const source = project.find(from);
  return type === 'depends_on' && source?.kind === 'milestone' && to.startsWith('M-') && !to.includes('/')
    ? source
    : undefined;
}

function changeOf(step: 'add' | 'remove', link: LinkContent): Change {
  const entities = isPlanEnd(link.from) ? [link.from] : [];
  return {
    subject: `aiwf link ${step} ${spelled(link)}`,
    action: `link-${step}`,
    entities,
    humanOnly: entities.length === 0 ? 'change a link that does not start at an entity' : undefined,
  };
}

function parseMeta(pairs: string[] | undefined): Mapping | undefined {
  const entries = pairs?.map((pair) => {
    const [, key, value] = /^([^=]+)=(.*)$/s.exec(pair) ?? [];
    if (!key) throw invalid(`--meta takes key=value, not '${pair}'`);
    return [key, value];
  });
  return entries && Object.fromEntries(entries);
}

interface AddInput {
  from: string;
  type: LinkType;
  to: string;
  note?: string;
  meta?: string[];
  workspace?: string;
}

export async function addLink(project: Project, input: AddInput, context: Context): Promise<Plan<{ link: Relation }>> {
  const options = { ...context, workspace: input.workspace };
  const [from, to] = [await resolveEnd(project, input.from, options), await resolveEnd(project, input.to, options)];
  const link: LinkContent = { from, type: input.type, to, note: input.note || undefined, meta: parseMeta(input.meta) };
  if (from === to && link.type === 'depends_on')
    throw new AiwfError('USER.PLAN.CYCLE', `that would close a cycle: ${from} → ${to}`);
  if (from === to) throw invalid(`${from} cannot be linked to itself`);

  const holder = frontMatterHolder(project, link);
  const result = {
    link: holder ? { ...link, origin: 'field' as const } : { id: linkId(link), ...link, origin: 'link' as const },
  };
  if (stored(project, link) || holder?.depends_on?.map(canonicalId).includes(to))
    return { unchanged: `${spelled(link)} is already linked`, result };
  if (link.type === 'depends_on') refuseCycle(project, from, to);
  if (!holder) return { ...changeOf('add', link), writes: [createLink(link)], result };

  if (link.meta) throw invalid('a dependency between milestones is kept in front matter, which has no room for --meta');
  const write = editEntity(project, holder, [{ path: ['depends_on', holder.depends_on?.length ?? 0], value: to }]);
  return { ...changeOf('add', link), body: link.note, verb: 'milestone-depends-on', writes: [write], result };
}

/** What a link names may be gone by now, so an end that cannot be found is taken as it was typed. */
const endToRemove = (project: Project, typed: string, context: Context): Promise<string> =>
  resolveStoredEnd(project, typed, context).catch(() => understandId(typed));

const removal = (link: Link): Change => ({ ...changeOf('remove', link), writes: [{ path: link.path, text: null }] });

function removeById(project: Project, typed: string): Plan {
  if (!/^[0-9a-f]{4,}$/i.test(typed))
    throw missing(`'${typed}' is not a link's id`, 'Give <from> <type> <to>, or an id from `aiwf link list`');
  const [link, another] = project.links.filter(({ id }) => id.startsWith(typed.toLowerCase()));
  if (another)
    throw new AiwfError('USER.INPUT.AMBIGUOUS', `${typed} is the start of several links' ids`, {
      hint: 'Type more of the id',
    });
  return link ? removal(link) : { unchanged: `there is no link ${typed}` };
}

export async function removeLink(
  project: Project,
  input: { from: string; type?: LinkType; to?: string },
  context: Context,
): Promise<Plan> {
  if (!input.type) return removeById(project, input.from);
  if (!input.to)
    throw missing('<to> must be given', `For example: aiwf link remove ${input.from} ${input.type} M-0001`);
  const link = {
    from: await endToRemove(project, input.from, context),
    type: input.type,
    to: await endToRemove(project, input.to, context),
  };
  const file = stored(project, link);
  if (file) return removal(file);

  const holder = frontMatterHolder(project, link);
  const kept = holder?.depends_on?.filter((id) => canonicalId(id) !== link.to);
  if (!holder || !kept || kept.length === holder.depends_on?.length)
    return { unchanged: `${spelled(link)} is not linked` };
  const write = editEntity(project, holder, [{ path: ['depends_on'], value: kept.length > 0 ? kept : undefined }]);
  return { ...changeOf('remove', link), verb: 'milestone-depends-on', writes: [write] };
}
