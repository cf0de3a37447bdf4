import { existsSync, realpathSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { type End, inRepository, spellCodeEnd } from '../model/graph/ends.ts';
import { requireTarget } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { AiwfError } from '../platform/errors/aiwf-error.ts';
import type { CodeBase } from './symbols/code-base.ts';
import { requireFile, requireSymbol } from './symbols/lookup.ts';
import type { Checkout } from './workspace/checkout.ts';
import { Surroundings, type SurroundingsOptions } from './workspace/surroundings.ts';

async function requireMember(surroundings: Surroundings, name: string): Promise<Checkout> {
  const member = await surroundings.member(name);
  if (!('problem' in member)) return member;
  const others = (await surroundings.workspace())?.members.filter((other) => other.name !== name);
  throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `the repository ${name} is unavailable: ${member.problem}`, {
    nearest: { given: name, among: others?.map((other) => other.name) ?? [] },
    hint: others ? 'Add it with `aiwf workspace add <path>`' : 'Start with `aiwf workspace create <name>`',
  });
}

/** A path from the top of the repository, for one that was typed from there or from the working directory. */
function pathIn(code: CodeBase, typed: string, cwd: string | undefined): string {
  const { top } = code.repository;
  const near = resolve(cwd ?? top, typed);
  const fromHere = existsSync(near) ? relative(top, realpathSync(near)) : '';
  return code.has(fromHere) ? fromHere : relative(top, resolve(top, typed)) || typed;
}

/** Resolves an end that is code, or in another repository. */
export async function resolveOutside(
  project: Project,
  end: Exclude<End, { type: 'commit' }>,
  options: SurroundingsOptions & { cwd?: string },
): Promise<string> {
  const surroundings = new Surroundings(options);
  const own = surroundings.of(project);
  const member = end.repository ? await requireMember(surroundings, end.repository) : own;
  const isOwn = (['commonDir', 'prefix'] as const).every((key) => member.repository[key] === own.repository[key]);
  // A link within one repository is stored without its name, so that it needs no workspace.
  const [checkout, repository] = isOwn ? [own, undefined] : [member, end.repository];
  if (end.type === 'entity') return inRepository(repository, requireTarget(await checkout.plan(), end.id).id);

  const code = await checkout.code();
  const file = end.file && pathIn(code, end.file, end.repository ? undefined : options.cwd);
  if (!end.symbol) return spellCodeEnd({ type: 'code', repository, file: requireFile(code, file) });
  const symbol = await requireSymbol(code, end.symbol, file || undefined);
  return spellCodeEnd({ type: 'code', repository, file: symbol.file, symbol: symbol.name });
}
