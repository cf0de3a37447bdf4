import { type LayeredFile, layeredFiles } from '../../model/templates/layers.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { BUILT_IN_WORKFLOWS } from './built-in.ts';

export const workflowFiles = (root: string): Map<string, LayeredFile> =>
  layeredFiles(root, { folder: 'workflows', extensions: ['.yaml', '.yml'], builtIn: BUILT_IN_WORKFLOWS });

export function requireWorkflowFile(root: string, name: string): LayeredFile {
  const files = workflowFiles(root);
  const file = files.get(name) ?? files.get(name.replace(/\.ya?ml$/, ''));
  if (file) return file;
  throw new AiwfError('USER.INPUT.MISSING_FILE', `no workflow is named '${name}'`, {
    nearest: { given: name, among: [...files.keys()] },
    hint: '`aiwf workflow list` shows them all; your own go in .aiwf/workflows/',
  });
}
