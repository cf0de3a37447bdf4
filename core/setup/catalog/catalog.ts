import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { envelopeOf } from '../../kernel/verbs/envelope.ts';
import { loadProject } from '../../model/project/load.ts';
import { type Catalog, catalogOf } from './describe.ts';
import { catalogMarkdown } from './markdown.ts';

export async function catalog(
  { cwd, root, commands = {} }: Context,
  { format, out }: { format?: string; out?: string },
): Promise<Report<Catalog | { path: string }>> {
  const result = catalogOf(await loadProject(root), commands);
  if (out === undefined) return { result };
  const path = resolve(cwd, out);
  const asMarkdown = format ? format === 'md' : out.endsWith('.md');
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(
    path,
    asMarkdown ? catalogMarkdown(result) : `${JSON.stringify(envelopeOf({ result }), undefined, 2)}\n`,
  );
  return { result: { path } };
}
