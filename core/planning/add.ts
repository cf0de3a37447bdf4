import type { Change, Write } from '../kernel/changes/change.ts';
import { quoted } from '../kernel/changes/message.ts';
import { flagName } from '../kernel/verbs/usage.ts';
import { checkBody, createEntity } from '../kernel/writes/entity-files.ts';
import { asTyped } from '../model/entities/ids.ts';
import { type Kind, withArticle } from '../model/entities/kinds.ts';
import { initialStatus } from '../model/entities/statuses.ts';
import { checkOverride } from '../model/entities/transitions.ts';
import { openAllocator } from '../model/project/allocate.ts';
import { requireEntity } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { refuseAreaOfMilestone, requireDeclaredArea } from '../model/schema/areas.ts';
import { bodyTemplate } from '../model/templates/body.ts';
import { invalid, missing } from '../platform/errors/aiwf-error.ts';

export interface AddInput {
  kind: Kind;
  title: string;
  epic?: string;
  tdd?: string;
  dependsOn?: string[];
  discoveredIn?: string;
  relatesTo?: string[];
  linkedAdr?: string[];
  validator?: string;
  schema?: string;
  fixtures?: string;
  priority?: string;
  area?: string;
  force?: boolean;
  reason?: string;
  body?: string;
  bodyFile?: string;
}

const ONLY_FOR: [flag: keyof AddInput, ...kinds: Kind[]][] = [
  ['tdd', 'milestone'],
  ['dependsOn', 'milestone'],
  ['linkedAdr', 'contract'],
  ['validator', 'contract'],
  ['schema', 'contract'],
  ['fixtures', 'contract'],
  ['priority', 'gap', 'decision'],
];

function checkFlags(input: AddInput): void {
  for (const [flag, ...kinds] of ONLY_FOR) {
    if (input[flag] === undefined || kinds.includes(input.kind)) continue;
    throw invalid(`--${flagName(flag)} is only for ${kinds.map(withArticle).join(' or ')}`);
  }
  checkOverride(input);
  if (input.area !== undefined) refuseAreaOfMilestone({ kind: input.kind, parent: input.epic });
  if (input.body !== undefined && input.bodyFile !== undefined) throw invalid('give --body or --body-file, not both');
  if (input.kind === 'milestone' && !(input.epic && input.tdd)) {
    throw missing(
      'a milestone needs --epic and --tdd',
      "For example: aiwf add milestone --epic E-0001 --tdd none --title 'Refunds'",
    );
  }
}

async function bindingWrites(project: Project, id: string, input: AddInput): Promise<Write[]> {
  if ((input.validator ?? input.schema ?? input.fixtures) === undefined) return [];
  const { validator = '', schema = '', fixtures = '' } = input;
  const { withBinding } = await import('./contracts/bind.ts');
  const write = withBinding(project, { id, validator, schema, fixtures });
  return write ? [write] : [];
}

export async function add(project: Project, input: AddInput): Promise<Change<{ id: string; path: string }>> {
  const { kind, title } = input;
  checkFlags(input);
  const body = checkBody(input.body ?? input.bodyFile ?? bodyTemplate(project.root, kind));
  const id = (await openAllocator(project)).next(kind);
  const epic = kind === 'milestone' ? requireEntity(project, input.epic ?? '', 'epic') : undefined;
  for (const dependency of input.dependsOn ?? []) requireEntity(project, dependency, 'milestone');

  const references = {
    parent: epic && asTyped(input.epic ?? ''),
    depends_on: input.dependsOn?.map(asTyped),
    discovered_in: kind === 'gap' && input.discoveredIn ? asTyped(input.discoveredIn) : undefined,
    relates_to: kind === 'decision' ? input.relatesTo?.map(asTyped) : undefined,
    linked_adrs: input.linkedAdr?.map(asTyped),
  };
  const area = input.area === undefined ? undefined : requireDeclaredArea(project, input.area);
  const keys = { status: initialStatus(kind), area, priority: input.priority, tdd: input.tdd, ...references };
  const { write, warnings } = createEntity(project, { kind, id, title, keys, body, epicPath: epic?.path });
  return {
    subject: `aiwf add ${kind} ${id} ${quoted(title)}`,
    body: input.reason,
    trailers: { force: input.force ? input.reason : undefined },
    verb: 'add',
    entities: [id],
    writes: [write, ...(await bindingWrites(project, id, input))],
    reach: { anyOf: Object.values(references).flatMap((value) => value ?? []) },
    validation: 'branches',
    warnings,
    result: { id, path: write.path },
    metadata: { entity_id: id, kind },
  };
}
