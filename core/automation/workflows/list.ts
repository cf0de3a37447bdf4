import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import type { LayeredFile } from '../../model/templates/layers.ts';
import { parseYamlMapping } from '../../platform/documents/yaml.ts';
import { asAiwfError } from '../../platform/errors/aiwf-error.ts';
import { workflowFiles } from './files.ts';

export interface ListedWorkflow extends Omit<LayeredFile, 'read'> {
  description?: string;
  /** Why the file cannot be read. */
  error?: string;
}

function listed({ read, ...file }: LayeredFile): ListedWorkflow {
  try {
    const { description } = parseYamlMapping(read(), { file: file.path });
    return { ...file, description: typeof description === 'string' ? description.trim() : undefined };
  } catch (error) {
    return { ...file, error: asAiwfError(error).message };
  }
}

export const listWorkflows = ({ root }: Context): Report<{ workflows: ListedWorkflow[] }> => ({
  result: { workflows: [...workflowFiles(root).values()].map(listed) },
});
