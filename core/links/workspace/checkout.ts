import { existsSync } from 'node:fs';
import { clearUpAfterCrash } from '../../kernel/changes/clear-up.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import { findRepository, type Repository } from '../../platform/git/repository.ts';
import { CodeBase, type CodeOptions } from '../symbols/code-base.ts';
import type { Member } from './store.ts';

/** A repository on this machine. Its plan and its code are each read when first needed. */
export class Checkout {
  readonly repository: Repository;
  readonly #options: CodeOptions;
  #plan: Promise<Project> | Project | undefined;
  #code: Promise<CodeBase> | undefined;

  constructor(repository: Repository, options: CodeOptions = {}, plan?: Project) {
    this.repository = repository;
    this.#options = options;
    this.#plan = plan;
  }

  async plan(): Promise<Project> {
    this.#plan ??= clearUpAfterCrash(this.repository).then(() => readProject(this.repository.root, this.repository));
    return this.#plan;
  }

  code(): Promise<CodeBase> {
    this.#code ??= CodeBase.open(this.repository, this.#options);
    return this.#code;
  }

  async parsed(): Promise<number> {
    return (await this.#code)?.counts.parsed ?? 0;
  }
}

/** Why a repository cannot be read. */
export interface Unavailable {
  problem: string;
}

export async function openMember({ path }: Member, options?: CodeOptions): Promise<Checkout | Unavailable> {
  if (!existsSync(path)) return { problem: `${path} is not on disk` };
  try {
    const repository = await findRepository(path);
    // What is left of a deleted clone may lie inside some other repository, which must not be taken for it.
    const isItself = repository && (repository.prefix === '' || existsSync(`${path}/${CONFIG_FILE}`));
    return isItself ? new Checkout(repository, options) : { problem: `${path} is not a git repository` };
  } catch (error) {
    return { problem: asAiwfError(error).message };
  }
}
