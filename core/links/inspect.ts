import { join } from 'node:path';
import { entityPart } from '../model/entities/ids.ts';
import { type CodeEnd, parseEnd } from '../model/graph/ends.ts';
import { findTarget, type Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { inspectCommits } from './inspect-commits.ts';
import type { CodeBase, LocatedSymbol } from './symbols/code-base.ts';
import { distinct } from './symbols/lookup.ts';
import { renamedTo } from './symbols/renamed.ts';
import { Surroundings } from './workspace/surroundings.ts';

export type EndState = 'ok' | 'moved' | 'ambiguous' | 'missing' | 'unavailable';

export interface CodePlace {
  /** Absolute, for an editor. */
  path: string;
  line: number;
  /** Of a symbol. */
  endLine?: number;
}

/** What has become of a link's end. */
export interface Inspection {
  state: EndState;
  /** Why it is unavailable. */
  problem?: string;
  /** The file that it has moved to. */
  actualFile?: string;
  /** The files that have it, when it is ambiguous. */
  candidates?: string[];
  /** Of code that is ok or moved. */
  place?: CodePlace;
  /** Of an entity or criterion that exists: the root of its plan, and the id that it has there now. */
  target?: { root: string; id: string; title: string; status: string };
}

function renumbered(project: Project, id: string): Target | undefined {
  const old = entityPart(id);
  const heir = project.heirOf(old);
  return heir && findTarget(project, id.replace(old, heir.id));
}

function inspectEntity(project: Project, id: string): Inspection {
  const stub = project.findStub(entityPart(id));
  const found = findTarget(project, id) ?? renumbered(project, id);
  if (!found) return stub ? { state: 'unavailable', problem: `${stub.path} cannot be loaded` } : { state: 'missing' };
  const { title, status } = found.criterion ?? found.entity;
  return { state: 'ok', target: { root: project.root, id: found.id, title, status } };
}

async function inspectCode(code: CodeBase, { file, symbol }: CodeEnd): Promise<Inspection> {
  const at = (actual: string, line = 1, endLine?: number): Inspection => ({
    ...(actual === file ? { state: 'ok' } : { state: 'moved', actualFile: actual }),
    place: { path: join(code.repository.top, actual), line, endLine },
  });
  if (!symbol) {
    const actual = code.has(file) ? file : await renamedTo(code, file);
    return actual ? at(actual) : { state: 'missing' };
  }
  const isWanted = ({ name }: LocatedSymbol): boolean => name === symbol;
  const here = (await code.symbolsIn([file])).filter(isWanted);
  const problem = code.skipped.get(file);
  if (problem) return { state: 'unavailable', problem };
  const hits = distinct(here.length > 0 ? here : (await code.allSymbols()).filter(isWanted));
  const [hit, another] = hits;
  if (another) return { state: 'ambiguous', candidates: hits.map((each) => each.file) };
  return hit ? at(hit.file, hit.line, hit.end_line) : { state: 'missing' };
}

/** To inspect several ends, pass each the same surroundings. */
export async function inspectEnd(
  project: Project,
  stored: string,
  surroundings = new Surroundings(),
): Promise<Inspection> {
  const end = parseEnd(stored);
  if (end.type === 'commit') return (await inspectCommits(project, [stored])).get(stored) ?? { state: 'missing' };
  if (end.type === 'entity' && !end.repository) return inspectEntity(project, end.id);
  const checkout = await surroundings.checkout(project, end.repository);
  if ('problem' in checkout) return { state: 'unavailable', problem: checkout.problem };
  return end.type === 'entity' ? inspectEntity(await checkout.plan(), end.id) : inspectCode(await checkout.code(), end);
}
