import { canonicalId } from '../../model/entities/ids.ts';
import { placeOf } from '../../model/entities/paths.ts';
import type { Lifecycle } from '../../model/entities/statuses.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import { SHIPMENT_PATH } from '../../model/records/shipment.ts';
import { groupBy } from '../../platform/collections/group-by.ts';

/** Whatever has a status. A criterion's TDD phase is none. */
export type ItemKind = Exclude<Lifecycle, 'phase'> | 'shipment';

export interface Item {
  id: string;
  kind: ItemKind;
  title: string;
  status: string;
  formerIds?: string[];
}

export interface StatusChange extends Pick<Item, 'id' | 'kind' | 'title'> {
  /** Absent for what is new. */
  from?: string;
  to: string;
}

export const holdsItems = (path: string): boolean => placeOf(path) !== undefined || SHIPMENT_PATH.test(path);

export function itemsIn(file: ProjectFile | undefined): Item[] {
  if (file?.type === 'shipment') return [{ ...file.shipment, kind: 'shipment' }];
  if (file?.type !== 'entity') return [];
  const { id, kind, title, status, prior_ids: formerIds, acs = [] } = file.entity;
  const criteria = acs.map(
    (criterion): Item => ({
      ...criterion,
      id: `${id}/${criterion.id}`,
      kind: 'criterion',
      formerIds: formerIds?.map((former) => `${canonicalId(former)}/${criterion.id}`),
    }),
  );
  return [{ id, kind, title, status, formerIds: formerIds?.map(canonicalId) }, ...criteria];
}

/** The items that have a status which they did not have before, wherever their files now are. */
export function statusChanges(before: readonly Item[], after: readonly Item[]): StatusChange[] {
  const earlier = groupBy(before, ({ id }) => [id]);
  return after.flatMap(({ id, kind, title, status, formerIds = [] }) => {
    const was = earlier.get(id) ?? formerIds.flatMap((former) => earlier.get(former) ?? []);
    return was.some((item) => item.status === status) ? [] : { id, kind, title, from: was[0]?.status, to: status };
  });
}
