import type { Target } from '../../core/model/project/lookup.ts';
import { readProjectFile } from '../../core/model/project/read-body.ts';
import type { Idea } from '../../core/model/records/idea.ts';
import { AiwfError, asAiwfError } from '../../core/platform/errors/aiwf-error.ts';
import type { FilePlace } from '../store/row.ts';
import type { Asking } from '../store/ui.ts';

type Needs = Asking<'handOver' | 'say' | 'reload'>;

/** The file itself is edited, so that whatever is refused afterwards is still there. */
export async function editEntity(ui: Needs, { entity: { id, path }, criterion }: Target): Promise<void> {
  const read = (): string => readProjectFile(ui.snapshot.project, path);
  const before = read();
  const headings = before.split('\n').map((line) => /^### (AC-\d+)/.exec(line)?.[1]);
  await ui.handOver((host) => host.editFile({ path, line: criterion && headings.indexOf(criterion.id) + 1 }));
  if (read() === before && !ui.snapshot.uncommitted.has(path)) return ui.say(`${id} is unchanged`);
  await ui.run('edit-body', { id }).catch((cause) => {
    const { code, message, facts } = asAiwfError(cause);
    throw new AiwfError(code, `${message}\nYour edit is still in ${path}`, facts);
  });
}

export async function editIdea(ui: Needs, { id, text: before }: Idea): Promise<void> {
  const save = (text: string): Promise<unknown> => ui.run('stash edit', { id, text });
  const text = await ui.handOver((host) => host.editText(`${before}\n`));
  await save(text).catch((cause) => {
    ui.ask({ title: `Text of ${id}`, text: text.trimEnd(), multiline: true, answer: save });
    throw cause;
  });
}

export async function openFile(ui: Needs, file: FilePlace): Promise<void> {
  await ui.handOver((host) => host.editFile(file));
  await ui.reload();
}
