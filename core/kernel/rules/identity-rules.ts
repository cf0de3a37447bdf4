import type { Entity, Stub } from '../../model/entities/entity.ts';
import { isNarrow } from '../../model/entities/ids.ts';
import { errorRule, type Finding, findingOn, type Rule, warningRule } from '../../model/findings/finding.ts';
import type { Project } from '../../model/project/project.ts';

export const UNIQUE_IDS: Rule = errorRule('ids-unique', 'renumber one of them with `aiwf reallocate <path>`');
const CASE_PATHS = errorRule('case-paths', 'rename one of them: macOS sees them as one file');
const NARROW = warningRule('entity-id-narrow-width', 'run `aiwf rewidth --apply`');

export const findingOnHolder = (holder: Entity | Stub, message: string, more?: Partial<Finding>): Finding =>
  findingOn({ title: '', status: '', archived: false, keyLines: '', ...holder }, 'id', UNIQUE_IDS, message, more);

/** Each item whose key an earlier item had, with that earlier one. */
function* repeats<T>(items: readonly T[], keyOf: (item: T) => string): Iterable<[repeat: T, first: T]> {
  const firsts = new Map<string, T>();
  for (const item of items) {
    const key = keyOf(item);
    const first = firsts.get(key);
    if (first) yield [item, first];
    else if (key) firsts.set(key, item);
  }
}

export function* identityFindings({ entities, stubs }: Project): Iterable<Finding> {
  for (const [holder, first] of repeats([...entities, ...stubs], ({ writtenId }) => writtenId)) {
    yield findingOnHolder(holder, `${holder.writtenId} is also the id of ${first.path}`);
  }
  for (const [entity, first] of repeats(entities, ({ path }) => path.toLowerCase())) {
    yield findingOn(entity, '', CASE_PATHS, `the path differs only in letter case from ${first.path}`);
  }
  const numbered = entities.filter(({ archived, kind, pathId }) => !archived && kind !== 'adr' && pathId);
  const narrow = numbered.filter(({ pathId = '' }) => isNarrow(pathId));
  if (narrow.length === numbered.length) return;
  for (const entity of narrow)
    yield findingOn(entity, 'id', NARROW, `${entity.pathId} has fewer digits than the other ids`);
}
