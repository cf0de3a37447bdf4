import type { Plan, Write } from '../../kernel/changes/change.ts';
import { quoted } from '../../kernel/changes/message.ts';
import { createEntity } from '../../kernel/writes/entity-files.ts';
import { createFields } from '../../kernel/writes/field-files.ts';
import { editIdea, entryAfter, retireIdea } from '../../kernel/writes/idea-files.ts';
import { createLink } from '../../kernel/writes/link-files.ts';
import { criterionTitleFrom, titleFrom } from '../../kernel/writes/titles.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { hasOwnPriority, KIND, type Kind } from '../../model/entities/kinds.ts';
import { initialStatus } from '../../model/entities/statuses.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { openAllocator } from '../../model/project/allocate.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import {
  asPriority,
  entryOf,
  type IdeaEntry,
  type IdeaPriority,
  requireWaitingIdea,
  waitingIdeas,
} from '../../model/records/find-idea.ts';
import type { Idea } from '../../model/records/idea.ts';
import { appendCriteria } from '../../planning/add-criteria.ts';
import { findSection } from '../../planning/notes/body-sections.ts';
import { editBody } from '../../platform/documents/front-matter.ts';
import { lineEndOf } from '../../platform/documents/read-text.ts';
import { asSectionText } from '../../platform/documents/sections.ts';
import { invalid, missing } from '../../platform/errors/aiwf-error.ts';
import { defaultHarvestKind, type HarvestKind } from './harvest-kinds.ts';

interface HarvestInput {
  ids?: string[];
  priority?: IdeaPriority;
  as?: HarvestKind;
  title?: string;
  parent?: string;
  tdd?: string;
  into?: string;
}

export interface Artifact {
  id: string;
  kind: HarvestKind | Kind;
  title: string;
  path: string;
}

/** What became of one idea. */
interface Crop {
  idea: Idea;
  artifact: Artifact;
  writes: Write[];
  warnings: Finding[];
}

const FOLDED_HEADING = 'From the stash';

const PARENT: Partial<Record<HarvestKind, { key?: string; kinds: Kind[]; required?: boolean }>> = {
  milestone: { key: 'parent', kinds: ['epic'], required: true },
  ac: { kinds: ['milestone'], required: true },
  gap: { key: 'discovered_in', kinds: ['epic', 'milestone'] },
  decision: { key: 'relates_to', kinds: [] },
};

function parentFor(project: Project, kind: HarvestKind, typed: string | undefined): Entity | undefined {
  const rule = PARENT[kind];
  if (typed && !rule) throw invalid(`an ${kind} has no parent`, 'Leave out --parent');
  if (!typed && rule?.required)
    throw missing(`--as ${kind} needs --parent`, `Name the ${rule.kinds[0]} that it belongs to`);
  return typed ? requireEntity(project, typed, ...(rule?.kinds ?? [])) : undefined;
}

function chosenIdeas(project: Project, { ids, priority, title }: HarvestInput): Idea[] {
  if (ids && priority) throw invalid('name ideas or give --priority, not both');
  if (!ids && !priority)
    throw missing('say which ideas to harvest', 'Name their ids, or give --priority; `aiwf stash list` shows both');
  const ideas = priority
    ? waitingIdeas(project).filter((idea) => idea.priority === asPriority(priority))
    : [...new Set(ids?.map((id) => requireWaitingIdea(project, id)))];
  if (title !== undefined && ideas.length > 1) throw invalid('--title goes with a single idea');
  return ideas;
}

function growEntity(project: Project, idea: Idea, kind: Kind & HarvestKind, id: string, input: HarvestInput): Crop {
  const parent = parentFor(project, kind, input.parent);
  const parentKey = PARENT[kind]?.key;
  const title = input.title ?? titleFrom(idea.text, project.config.titleLimit);
  const keys = {
    status: initialStatus(kind),
    priority: hasOwnPriority(kind) ? idea.priority : undefined,
    tdd: kind === 'milestone' ? (input.tdd ?? 'none') : undefined,
    ...(parent && parentKey ? { [parentKey]: parentKey === 'relates_to' ? [parent.id] : parent.id } : {}),
  };
  const body = `\n## ${KIND[kind].sections[0]}\n\n${asSectionText(idea.text)}\n`;
  const { write, warnings } = createEntity(project, {
    kind,
    id,
    title,
    keys,
    body,
    epicPath: kind === 'milestone' ? parent?.path : undefined,
  });
  const fields = hasOwnPriority(kind) ? [] : [createFields(id, { priority: idea.priority })];
  return { idea, artifact: { id, kind, title, path: write.path }, writes: [write, ...fields], warnings };
}

async function growEntities(
  project: Project,
  ideas: Idea[],
  kind: Exclude<HarvestKind, 'ac'> | undefined,
  input: HarvestInput,
): Promise<Crop[]> {
  const allocator = await openAllocator(project);
  const parent = input.parent ? requireEntity(project, input.parent) : undefined;
  return ideas.map((idea) => {
    const chosen = kind ?? defaultHarvestKind(idea, parent);
    if (input.tdd && chosen !== 'milestone') throw invalid('--tdd is only for a milestone');
    return growEntity(project, idea, chosen, allocator.next(chosen), input);
  });
}

function growCriteria(project: Project, ideas: Idea[], input: HarvestInput): Crop[] {
  const milestone = parentFor(project, 'ac', input.parent) as Entity;
  const titleOf = ({ text }: Idea): string =>
    input.title ?? criterionTitleFrom(titleFrom(text, project.config.titleLimit));
  const { write, ids } = appendCriteria(
    project,
    milestone,
    ideas.map((idea) => ({ title: titleOf(idea), text: asSectionText(idea.text) })),
  );
  return ideas.map((idea, index) => ({
    idea,
    artifact: { id: ids[index] ?? '', kind: 'ac', title: titleOf(idea), path: write.path },
    writes: index === 0 ? [write] : [],
    warnings: [],
  }));
}

/** The ideas' texts join the entity's own, under one heading at its end. */
function foldInto(project: Project, ideas: Idea[], input: HarvestInput): Crop[] {
  const other = (['as', 'title', 'parent', 'tdd'] as const).find((flag) => input[flag] !== undefined);
  if (other) throw invalid(`--into adds to an entity that exists, so it takes no --${other}`);
  const { id, kind, title, path } = requireEntity(project, input.into ?? '');
  const file = readProjectFile(project, path);
  const text = editBody(file, path, (body) => {
    const section = findSection(body, FOLDED_HEADING, id);
    const [before, after] = [body.slice(0, section?.end).trimEnd(), body.slice(section?.end ?? body.length)];
    const added = [...(section ? [] : [`## ${FOLDED_HEADING}`]), ...ideas.map((idea) => asSectionText(idea.text))];
    return before + `\n\n${added.join('\n\n')}\n${after && '\n'}`.replaceAll('\n', lineEndOf(file)) + after;
  });
  return ideas.map((idea, index) => ({
    idea,
    artifact: { id, kind, title, path },
    writes: index === 0 ? [{ path, text }] : [],
    warnings: [],
  }));
}

function cropsOf(project: Project, ideas: Idea[], input: HarvestInput): Crop[] | Promise<Crop[]> {
  if (input.into !== undefined) return foldInto(project, ideas, input);
  return input.as === 'ac' ? growCriteria(project, ideas, input) : growEntities(project, ideas, input.as, input);
}

function informingLinks(project: Project, { idea, artifact }: Crop): Write[] {
  const decision = idea.deliberation_id ? project.find(idea.deliberation_id) : undefined;
  if (!decision || decision.id === artifact.id) return [];
  const link = createLink({ from: decision.id, type: 'informs', to: artifact.id });
  return project.files.has(link.path) ? [] : [link];
}

export async function harvest(
  project: Project,
  input: HarvestInput,
): Promise<Plan<{ results: { entry: IdeaEntry; artifact: Artifact }[] }>> {
  const ideas = chosenIdeas(project, input);
  if (ideas.length === 0) return { unchanged: `no ${input.priority} idea is waiting`, result: { results: [] } };
  const crops = await cropsOf(project, ideas, input);
  const anchor = input.into ?? input.parent;
  const retired = crops.map((crop) => ({ ...crop, ...retireIdea(project, crop.idea, crop.artifact.id) }));
  const lines = crops.map(({ idea, artifact }) => `${idea.id} -> ${artifact.id} ${quoted(artifact.title)}`);
  return {
    subject: `aiwf stash harvest ${lines.length === 1 ? lines[0] : `${lines.length} ideas`}`,
    body: lines.length > 1 ? lines.join('\n') : undefined,
    verb: input.into === undefined ? 'add' : 'edit-body',
    action: 'stash-harvest',
    entities: [...new Set(crops.map(({ artifact }) => artifact.id))],
    moves: retired.map(({ move }) => move),
    writes: retired.flatMap((crop) => [...crop.writes, ...informingLinks(project, crop), crop.write]),
    reach: { anyOf: anchor ? [requireEntity(project, anchor).id] : [] },
    warnings: crops.flatMap(({ warnings }) => warnings),
    result: { results: retired.map(({ write, artifact }) => ({ entry: entryAfter(write), artifact })) },
  };
}

export async function deliberate(
  project: Project,
  input: { id: string; decision?: string },
): Promise<Plan<{ entry: IdeaEntry }>> {
  const idea = requireWaitingIdea(project, input.id);
  const named = input.decision ? requireEntity(project, input.decision, 'decision') : undefined;
  const attached = idea.deliberation_id ? project.find(idea.deliberation_id) : undefined;
  if (attached && (named ?? attached) === attached) {
    return { unchanged: `${idea.id} is already deliberated in ${attached.id}`, result: { entry: entryOf(idea) } };
  }
  const id = named?.id ?? (await openAllocator(project)).next('decision');
  const crop = named ? undefined : growEntity(project, idea, 'decision', id, {});
  const write = editIdea(project, idea, { deliberation_id: id });
  return {
    subject: `aiwf stash deliberate ${idea.id} -> ${id}`,
    verb: crop && 'add',
    action: 'stash-deliberate',
    entities: [id],
    writes: [...(crop?.writes ?? []), write],
    warnings: crop?.warnings,
    result: { entry: entryAfter(write) },
  };
}
