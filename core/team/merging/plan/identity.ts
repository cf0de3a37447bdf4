import { canonicalId } from '../../../model/entities/ids.ts';
import { entityIdAt } from '../../../model/entities/paths.ts';
import { IDEA_PATH } from '../../../model/records/idea.ts';
import { SHIPMENT_PATH } from '../../../model/records/shipment.ts';

const IN_HOME = /^(work\/(?:epics|contracts)(?:\/archive)?)\/(([EC]-\d+)[^/]*)\/(.+)$/s;

/** The id of the entity or shipment at a path. */
export function idAt(path: string): string | undefined {
  return entityIdAt(path) || canonicalId(SHIPMENT_PATH.exec(path)?.[1] ?? '') || undefined;
}

/** What a file is known by, wherever it has been moved. */
export function keyOf(path: string): string {
  const [, , , owner, inner] = IN_HOME.exec(path) ?? [];
  if (IDEA_PATH.test(path)) return path.replace('/archive/', '/');
  return idAt(path) ?? (owner ? `${canonicalId(owner)}/${inner}` : path);
}

/** A path in the pieces that change apart: archiving and moving change the folder, and renaming the name. */
export interface Whereabouts {
  folder: string;
  name: string;
  /** For an entity that owns the folder called `name`, its file there. */
  file?: string;
}

export function whereaboutsOf(path: string): Whereabouts {
  const [, folder, home = '', , inner = ''] = IN_HOME.exec(path) ?? [];
  const slash = path.lastIndexOf('/');
  if (!folder) return { folder: path.slice(0, Math.max(slash, 0)), name: path.slice(slash + 1) };
  const isOwner = /^(?:epic|contract)\.md$/.test(inner);
  return isOwner ? { folder, name: home, file: inner } : { folder: `${folder}/${home}`, name: inner };
}

export const pathOf = ({ folder, name, file }: Whereabouts): string => [folder, name, file].filter(Boolean).join('/');

export const slugAt = (path: string): string => whereaboutsOf(path).name.replace(/^[A-Z]+-\d+/, '');

/** The folder of the epic or contract that a file is in, or else the file itself. */
export const homeAt = (path: string): string => path.replace(IN_HOME, '$1/$2');
