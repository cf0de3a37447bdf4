import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Adapter } from '../adapter.ts';
import { hasAny, headOf, isFolder, subfolders } from '../files.ts';
import { uniqueNames } from '../names.ts';
import type { Dialect } from './dialect.ts';
import { readSpec, TASKS } from './spec.ts';

/** The adapter of a spec-driven tool. It can be given a project, the tool's folder, one spec, or one `tasks.md`. */
export function adapterFor(dialect: Dialect): Adapter {
  const { home, depth = 0, texts, signature, needsSignature } = dialect;
  const isInHome = (path: string): boolean => `${realpathSync(path)}/`.includes(`/${home}/`);
  const isSigned = (file: string): boolean => signature?.test(headOf(file)) ?? false;

  const specsIn = (folder: string): string[] =>
    hasAny(folder, TASKS, ...texts) ? [folder] : subfolders(folder).flatMap(specsIn);

  const homesIn = (folder: string, levels: number): string[] => [
    ...[join(folder, home)].filter(isFolder),
    ...(levels > 0 ? subfolders(folder).flatMap((each) => homesIn(each, levels - 1)) : []),
  ];

  /** Where the specs at or in a folder are. */
  function placesIn(folder: string): string[] {
    const homes = [
      ...homesIn(folder, depth),
      ...homesIn(dirname(folder), 0).filter((each) => dirname(each) === folder),
    ];
    return homes.length > 0 || !isInHome(folder) ? homes : [folder];
  }

  return {
    locate(path, { wasNamed }) {
      if (!isFolder(path)) {
        const isOurs = basename(path) === TASKS && ((!needsSignature && isInHome(path)) || isSigned(path));
        return wasNamed || isOurs ? path : undefined;
      }
      const places = placesIn(path);
      const specs = (places.length > 0 || !wasNamed ? places : [path]).flatMap(specsIn);
      if (!specs.some((spec) => wasNamed || !needsSignature || isSigned(join(spec, TASKS)))) return undefined;
      return places.length === 1 ? places[0] : path;
    },
    read(reader) {
      const { location } = reader;
      const unique = uniqueNames();
      if (!isFolder(location)) return { items: readSpec(reader, dialect, location, unique) };
      const places = placesIn(location);
      const specs = (places.length > 0 ? places : [location]).flatMap(specsIn);
      const read = reader.withProgress(specs, (spec) => readSpec(reader, dialect, join(spec, TASKS), unique));
      return { items: read.flat() };
    },
  };
}
