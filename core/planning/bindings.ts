import { afterMoves, type Move, type Write } from '../kernel/changes/change.ts';
import { CONFIG_FILE } from '../model/project/config.ts';
import type { Project } from '../model/project/project.ts';
import { readProjectFile } from '../model/project/read-body.ts';
import { editYaml } from '../platform/documents/edit-yaml.ts';
import { isMapping } from '../platform/documents/values.ts';

/** A contract's schema and fixtures may live in its folder, so the paths in `aiwf.yaml` follow when that moves. */
export function bindingsAfter(project: Project, moves: readonly Move[]): Write[] {
  const { contracts } = project.config.raw;
  const entries = isMapping(contracts) && Array.isArray(contracts.entries) ? contracts.entries : [];
  const edits = entries.flatMap((entry, index) =>
    ['schema', 'fixtures'].flatMap((key) => {
      const path = isMapping(entry) && entry[key];
      if (typeof path !== 'string' || afterMoves(path, moves) === path) return [];
      return { path: ['contracts', 'entries', index, key], value: afterMoves(path, moves) };
    }),
  );
  if (edits.length === 0) return [];
  return [{ path: CONFIG_FILE, text: editYaml(readProjectFile(project, CONFIG_FILE), edits, { file: CONFIG_FILE }) }];
}
