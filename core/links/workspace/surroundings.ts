import type { Project } from '../../model/project/project.ts';
import type { CodeOptions } from '../symbols/code-base.ts';
import { Checkout, openMember, type Unavailable } from './checkout.ts';
import { currentName, readWorkspace, requireName, type Workspace } from './store.ts';

export interface SurroundingsOptions extends CodeOptions {
  /** In place of the current one. */
  workspace?: string;
}

/** The repositories that links can lead to, each opened once. Like a project it is of one moment. */
export class Surroundings {
  readonly #options: SurroundingsOptions;
  readonly #members = new Map<string, Promise<Checkout | Unavailable>>();
  /** By root. */
  readonly #opened = new Map<string, Checkout>();
  #workspace: Promise<Workspace> | undefined;

  constructor(options: SurroundingsOptions = {}) {
    if (options.workspace !== undefined) requireName(options.workspace);
    this.#options = options;
  }

  async workspace(): Promise<Workspace | undefined> {
    const name = this.#options.workspace ?? currentName();
    if (name) this.#workspace ??= readWorkspace(name);
    return this.#workspace;
  }

  /** The repository that a project is in, which needs no workspace. */
  of(project: Project): Checkout {
    const checkout =
      this.#opened.get(project.root) ?? new Checkout(project.requireRepository(), this.#options, project);
    this.#opened.set(project.root, checkout);
    return checkout;
  }

  /** Where an end of one of the project's links is. */
  async checkout(project: Project, name: string | undefined): Promise<Checkout | Unavailable> {
    return name ? this.member(name) : this.of(project);
  }

  member(name: string): Promise<Checkout | Unavailable> {
    const opening = this.#members.get(name) ?? this.#open(name);
    this.#members.set(name, opening);
    return opening;
  }

  /** How many source files have been parsed so far. */
  async parsed(): Promise<number> {
    const counts = await Promise.all(Array.from(this.#opened.values(), (checkout) => checkout.parsed()));
    return counts.reduce((sum, count) => sum + count, 0);
  }

  async #open(name: string): Promise<Checkout | Unavailable> {
    const workspace = await this.workspace();
    if (!workspace) return { problem: 'no workspace is in use' };
    const member = workspace.members.find((candidate) => candidate.name === name);
    if (!member) return { problem: `${name} is not in the workspace ${workspace.name}` };
    const opened = await openMember(member, this.#options);
    if ('problem' in opened) return opened;
    if (!this.#opened.has(member.path)) this.#opened.set(member.path, opened);
    return this.#opened.get(member.path) ?? opened;
  }
}
