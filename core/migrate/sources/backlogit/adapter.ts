import { basename, join } from 'node:path';
import { inNaturalOrder } from '../../natural-order.ts';
import type { Adapter } from '../adapter.ts';
import { hasAny, isFolder, markdownFiles, stemOf } from '../files.ts';
import { readArtifact } from './artifact.ts';
import { withLogs } from './logs.ts';
import { readStash } from './stash.ts';

const FOLDERS = ['archive', 'done', 'blocked', 'active', 'queue'];
const TELEMETRY = 'telemetry-sessions.jsonl';

const isWorkspace = (folder: string, wasNamed: boolean): boolean =>
  (basename(folder) === '.backlogit' && isFolder(folder)) ||
  hasAny(folder, 'header-def.yaml', 'stash.jsonl') ||
  (hasAny(folder, 'queue') && hasAny(folder, 'config.yaml')) ||
  (wasNamed && hasAny(folder, ...FOLDERS));

const isArtifact = (path: string): boolean => !/^readme$/i.test(stemOf(path));

export const backlogit: Adapter = {
  locate: (path, { wasNamed }) =>
    ['.backlogit', '.backlog', '.'].map((name) => join(path, name)).find((folder) => isWorkspace(folder, wasNamed)),
  read(reader) {
    const paths = FOLDERS.flatMap((folder) => markdownFiles(reader.location, folder)).filter(isArtifact);
    const artifacts = reader.each(paths, (path, file) => readArtifact(path, file, reader.remarks));
    const ordered = inNaturalOrder(artifacts, ({ id }) => id);
    const telemetry = reader.optionalText(TELEMETRY);
    return {
      items: [...withLogs(ordered, reader), ...readStash(reader)],
      attachments: telemetry ? [{ path: `.aiwf/${TELEMETRY}`, text: telemetry }] : [],
    };
  },
};
