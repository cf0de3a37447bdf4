import { Overlay, Shelf } from '../../platform/cache/shelf.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { noRepository, type Repository } from '../../platform/git/repository.ts';
import type { Entity, Stub } from '../entities/entity.ts';
import { byId, canonicalId } from '../entities/ids.ts';
import type { Kind } from '../entities/kinds.ts';
import { placeOf } from '../entities/paths.ts';
import { type FieldsRecord, idOfFields } from '../records/fields.ts';
import type { Idea } from '../records/idea.ts';
import type { Link } from '../records/link.ts';
import type { Shipment } from '../records/shipment.ts';
import { CONFIG_FILE, type Config, DEFAULT_CONFIG } from './config.ts';
import type { LeftOut } from './left-out.ts';
import { type BrokenFile, FILING, type ProjectFile, type Tag } from './project-file.ts';

type Content<Type> = Extract<ProjectFile, { type: Type }>[Type & keyof Extract<ProjectFile, { type: Type }>];

/**
 * A plan as it stood at one moment. It never changes: after a commit, load another. A file is decoded when it is first
 * asked for, so the narrowest question is the quickest. Lists are in load order, unless they say otherwise.
 */
export class Project {
  readonly files: Shelf<ProjectFile>;
  /** The defaults, if `aiwf.yaml` is absent or unreadable. */
  readonly config: Config;
  readonly stubs: Stub[] = [];
  /** The files that could not be read, `aiwf.yaml` included. */
  readonly leftOut: LeftOut[] = [];

  readonly #answers = new Map<Tag, readonly unknown[]>();
  #fieldsPaths: Map<string, string> | undefined;

  constructor(
    readonly root: string,
    readonly repository: Repository | undefined,
    files: Shelf<ProjectFile> | ReadonlyMap<string, ProjectFile>,
    /** The same only for the same files, so that what follows from them alone can be cached by it. */
    readonly edition?: string,
  ) {
    this.files = files instanceof Shelf ? files : new Overlay(FILING, new Map(files));
    this.config = this.#tagged('config', 'config')[0] ?? DEFAULT_CONFIG;
    for (const [path, file] of this.broken) {
      this.leftOut.push({ path, message: file.message, absent: file.absent });
      const place = placeOf(path);
      if (place?.pathId)
        this.stubs.push({ id: canonicalId(place.pathId), writtenId: place.pathId, kind: place.kind, path });
    }
  }

  #tagged<Type extends ProjectFile['type']>(type: Type, tag: Tag): readonly Content<Type>[] {
    const answer = this.#answers.get(tag) ?? this.files.values(tag).map((file) => Reflect.get(file, type));
    this.#answers.set(tag, answer);
    return answer as Content<Type>[];
  }

  /** The same plan with some files changed. `undefined` deletes one. */
  with(changes: ReadonlyMap<string, ProjectFile | undefined>): Project {
    return new Project(this.root, this.repository, new Overlay(FILING, changes, this.files));
  }

  count(tag: Tag): number {
    return this.files.keys(tag).length;
  }

  /** Archived ones included. */
  get entities(): readonly Entity[] {
    return this.#tagged('entity', 'entity');
  }

  get unfinished(): readonly Entity[] {
    return this.#tagged('entity', 'unfinished');
  }

  /** Those that have had another id. */
  get renumbered(): readonly Entity[] {
    return this.#tagged('entity', 'renumbered');
  }

  /** Those whose id is not the one in their path. */
  get misplaced(): readonly Entity[] {
    return this.#tagged('entity', 'misplaced');
  }

  /** Harvested and removed ones included. */
  get ideas(): readonly Idea[] {
    return this.#tagged('idea', 'idea');
  }

  get links(): readonly Link[] {
    return this.#tagged('link', 'link');
  }

  get dependencyLinks(): readonly Link[] {
    return this.#tagged('link', 'dependency');
  }

  get shipments(): readonly Shipment[] {
    return this.#tagged('shipment', 'shipment');
  }

  get broken(): [path: string, file: BrokenFile][] {
    return this.files.entries('broken') as [string, BrokenFile][];
  }

  /** The first entity with an id, at any valid width. */
  find(id: string): Entity | undefined {
    return id ? this.#tagged('entity', `id ${canonicalId(id)}`)[0] : undefined;
  }

  /** The unfinished entities of some kinds that have a status, by id. */
  withStatus(status: string, ...kinds: Kind[]): Entity[] {
    return this.unfinished.filter((entity) => kinds.includes(entity.kind) && entity.status === status).sort(byId);
  }

  /** The entities that had this id before they were renumbered. */
  heirsOf(id: string): Entity[] {
    return this.renumbered.filter(({ prior_ids }) => prior_ids?.map(canonicalId).includes(id));
  }

  heirOf(id: string): Entity | undefined {
    return this.heirsOf(id)[0];
  }

  findStub(id: string): Stub | undefined {
    return this.stubs.find((stub) => stub.id === canonicalId(id));
  }

  /** By id. */
  ofKind(...kinds: Kind[]): Entity[] {
    return kinds.flatMap((kind) => this.#tagged('entity', `kind ${kind}`)).sort(byId);
  }

  /** The entities whose front matter names an entity, or a criterion of it. */
  naming(id: string): readonly Entity[] {
    return this.#tagged('entity', `names ${id}`);
  }

  /** The links with an end at an entity, or at a criterion of it. */
  linksOn(id: string): readonly Link[] {
    return this.#tagged('link', `link on ${id}`);
  }

  fieldsRecordOf(id: string): FieldsRecord | undefined {
    this.#fieldsPaths ??= new Map(this.files.keys('fields').map((path) => [idOfFields(path), path]));
    const path = this.#fieldsPaths.get(id);
    const file = path && this.files.get(path);
    return file && file.type === 'fields' ? file.fields : undefined;
  }

  /** The milestones whose `parent` is an epic, by id. */
  milestonesOf({ id }: Entity): readonly Entity[] {
    return this.naming(id)
      .filter(({ parent }) => parent && canonicalId(parent) === id)
      .sort(byId);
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
