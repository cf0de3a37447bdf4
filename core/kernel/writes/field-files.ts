import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { fieldsPath } from '../../model/records/fields.ts';
import { editYaml } from '../../platform/documents/edit-yaml.ts';
import { settingKeys } from '../../platform/documents/front-matter.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { formatYaml } from '../../platform/documents/yaml.ts';
import { refused } from '../../platform/errors/aiwf-error.ts';
import type { Write } from '../changes/change.ts';
import type { TextWrite } from './entity-files.ts';

/** A new fields file. Keys whose value is `undefined` are left out. */
export const createFields = (id: string, values: Mapping): TextWrite => ({
  path: fieldsPath(id),
  text: formatYaml(values),
});

/** An entity's fields file with keys set in place; `undefined` removes one. A file with nothing left is deleted. */
export function editFields(project: Project, id: string, values: Mapping): Write {
  const path = project.fieldsRecordOf(id)?.path ?? fieldsPath(id);
  const file = project.files.get(path);
  if (file?.type === 'broken') throw refused(file.message, file.hint ?? 'Mend or delete the file, then try again');
  const text = editYaml(file ? readProjectFile(project, path) : '', settingKeys(values), { file: path });
  return { path, text: /^\s*(?:\{\}\s*)?$/.test(text) ? null : text };
}
