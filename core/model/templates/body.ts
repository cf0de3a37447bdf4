import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { defaultBody, type Kind } from '../entities/kinds.ts';
import { layeredFiles } from './layers.ts';

/** The body that a new entity starts with: `<kind>.md` among the templates, else a heading for each section. */
export function bodyTemplate(root: string, kind: Kind): string {
  const file = layeredFiles(root, { folder: 'templates', extensions: ['.md'] }).get(kind);
  const text = file?.read().trim();
  // In `aiwf template gap > .aiwf/templates/gap.md` the shell has made an empty file by now.
  if (!file || !text) return defaultBody(kind);
  const lines = text.split(/\r\n?|\n/);
  if (lines[0]?.trim() !== '---') return `\n${lines.join('\n')}\n`;
  throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${file.path} begins with '---', like front matter`, {
    details: { file: file.path, line: 1 },
    hint: 'A template holds only the body: aiwf writes the front matter',
  });
}
