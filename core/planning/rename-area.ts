import type { Plan } from '../kernel/changes/change.ts';
import { editEntity } from '../kernel/writes/entity-files.ts';
import { byId } from '../model/entities/ids.ts';
import { CONFIG_FILE } from '../model/project/config.ts';
import type { Project } from '../model/project/project.ts';
import { readProjectFile } from '../model/project/read-body.ts';
import { areaMembers, declaredAreas, nameOfMember, requireDeclaredArea } from '../model/schema/areas.ts';
import { editYaml } from '../platform/documents/edit-yaml.ts';
import { settingKeys } from '../platform/documents/front-matter.ts';
import { isMapping } from '../platform/documents/values.ts';
import { invalid, refused } from '../platform/errors/aiwf-error.ts';

export function renameArea(project: Project, input: { from: string; to: string }): Plan {
  const [from, to] = [requireDeclaredArea(project, input.from), input.to.trim()];
  if (!/^.+$/.test(to)) throw invalid("an area's name is one line of text");
  if (from === to) return { unchanged: `the area is already named ${to}` };
  if (declaredAreas(project.config).includes(to))
    throw refused(`${to} is an area already`, 'To merge two areas, use `aiwf set-area` with several ids');

  const edits = areaMembers(project.config).flatMap((member, index) =>
    nameOfMember(member) === from
      ? { path: ['areas', 'members', index, ...(isMapping(member) ? ['name'] : [])], value: to }
      : [],
  );
  const tagged = project.entities.filter(({ area }) => area === from).sort(byId);
  return {
    subject: `aiwf rename-area ${from} -> ${to}`,
    verb: 'rename-area',
    entities: tagged.map(({ id }) => id),
    writes: [
      { path: CONFIG_FILE, text: editYaml(readProjectFile(project, CONFIG_FILE), edits, { file: CONFIG_FILE }) },
      ...tagged.map((entity) => editEntity(project, entity, settingKeys({ area: to }))),
    ],
    metadata: { from, to },
  };
}
