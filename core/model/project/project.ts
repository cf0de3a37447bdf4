import { groupBy } from '../../platform/collections/group-by.ts';
import { AiwfError, type ErrorFacts } from '../../platform/errors/aiwf-error.ts';
import { noRepository, type Repository } from '../../platform/git/repository.ts';
import type { Entity, Stub } from '../entities/entity.ts';
import { byId, canonicalId } from '../entities/ids.ts';
import type { Kind } from '../entities/kinds.ts';
import { placeOf } from '../entities/paths.ts';
import type { Finding } from '../findings/finding.ts';
import type { FieldsRecord } from '../records/fields.ts';
import type { Idea } from '../records/idea.ts';
import type { Link } from '../records/link.ts';
import type { Shipment } from '../records/shipment.ts';
import { CONFIG_FILE, type Config, DEFAULT_CONFIG } from './config.ts';
import type { LeftOut } from './left-out.ts';

export interface BrokenFile {
  type: 'broken';
  /** Set if nothing is wrong with it, but that a sparse checkout leaves it off the disk. */
  absent?: true;
  message: string;
  hint?: string;
  details?: ErrorFacts['details'];
}

/** Set on a file that stands in from another branch or worktree, and so is not on this disk. */
interface Borrowed {
  from?: { branch: string; text: string };
}

export type ProjectFile = Borrowed &
  (
    | { type: 'config'; config: Config }
    | { type: 'entity'; entity: Entity /** Those that this file alone decides, if any. */; findings?: Finding[] }
    | { type: 'idea'; idea: Idea }
    | { type: 'link'; link: Link }
    | { type: 'fields'; fields: FieldsRecord }
    | { type: 'shipment'; shipment: Shipment }
    | { type: 'stray' | 'ignored' }
    | BrokenFile
  );

/** A plan as it stood at one moment. It never changes: after a commit, load another. */
export class Project {
  readonly root: string;
  readonly repository: Repository | undefined;
  /** By path, in load order. */
  readonly files: ReadonlyMap<string, ProjectFile>;
  /** The defaults, if `aiwf.yaml` is absent or unreadable. */
  readonly config: Config = DEFAULT_CONFIG;
  /** In load order, archived ones included. */
  readonly entities: Entity[] = [];
  readonly stubs: Stub[] = [];
  /** Harvested and removed ones included. */
  readonly ideas: Idea[] = [];
  readonly links: Link[] = [];
  /** By the id of their entity. */
  readonly fields = new Map<string, FieldsRecord>();
  readonly shipments: Shipment[] = [];
  /** The files that could not be read, `aiwf.yaml` included. */
  readonly leftOut: LeftOut[] = [];
  readonly #byId = new Map<string, Entity>();
  #byParent: Map<string, Entity[]> | undefined;

  constructor(root: string, repository: Repository | undefined, files: ReadonlyMap<string, ProjectFile>) {
    this.root = root;
    this.repository = repository;
    this.files = files;
    for (const [path, file] of files) {
      if (file.type === 'entity') this.entities.push(file.entity);
      else if (file.type === 'idea') this.ideas.push(file.idea);
      else if (file.type === 'link') this.links.push(file.link);
      else if (file.type === 'fields') this.fields.set(file.fields.id, file.fields);
      else if (file.type === 'shipment') this.shipments.push(file.shipment);
      else if (file.type === 'config') this.config = file.config;
      else if (file.type === 'broken') this.#leaveOut(path, file);
    }
    for (const entity of this.entities) {
      if (entity.id && !this.#byId.has(entity.id)) this.#byId.set(entity.id, entity);
    }
  }

  #leaveOut(path: string, { message, absent }: BrokenFile): void {
    this.leftOut.push({ path, message, absent });
    const place = placeOf(path);
    if (place?.pathId)
      this.stubs.push({ id: canonicalId(place.pathId), writtenId: place.pathId, kind: place.kind, path });
  }

  /** The first entity with an id, at any valid width. */
  find(id: string): Entity | undefined {
    return this.#byId.get(id) ?? this.#byId.get(canonicalId(id));
  }

  /** The entity that had this id before it was renumbered. */
  heirOf(id: string): Entity | undefined {
    return this.entities.find(({ prior_ids }) => prior_ids?.map(canonicalId).includes(id));
  }

  findStub(id: string): Stub | undefined {
    return this.stubs.find((stub) => stub.id === canonicalId(id));
  }

  /** By id. */
  ofKind(...kinds: Kind[]): Entity[] {
    return this.entities.filter((entity) => kinds.includes(entity.kind)).sort(byId);
  }

  /** The milestones whose `parent` is an epic, by id. */
  milestonesOf(epic: Entity): readonly Entity[] {
    this.#byParent ??= groupBy(this.ofKind('milestone'), ({ parent = '' }) => [canonicalId(parent)]);
    return (epic.id && this.#byParent.get(epic.id)) || [];
  }

  get hasConfig(): boolean {
    return this.files.has(CONFIG_FILE);
  }

  /** The settings, for work that must not go ahead on defaults when `aiwf.yaml` is unreadable. */
  requireConfig(): Config {
    const file = this.files.get(CONFIG_FILE);
    if (file?.type !== 'broken') return this.config;
    throw new AiwfError('SYSTEM.CONFIG.UNREADABLE', file.message, { details: file.details, hint: file.hint });
  }

  requireRepository(): Repository {
    if (!this.repository) throw noRepository(this.root);
    return this.repository;
  }
}
