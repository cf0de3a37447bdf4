import { join } from 'node:path';
import { placeOf } from '../../entities/paths.ts';
import { plural } from '../../text/words.ts';
import { classify, classifyFile } from '../classify/classify.ts';
import { countCheckboxes, type DocumentClass, statedStatus } from '../classify/signals.ts';
import type { Item, ItemKind } from '../item.ts';
import type { Adapter } from './adapter.ts';
import { isFolder, markdownFiles, pathInProject, portableName, stemOf } from './files.ts';
import { type Markdown, textOf } from './markdown.ts';
import type { Reader } from './reader.ts';
import { stateNamed, unknownStatus } from './states.ts';

const KIND_BY_CLASS: Partial<Record<DocumentClass, ItemKind>> = {
  decision: 'adr',
  plan: 'epic',
  spec: 'epic',
  work_item: 'gap',
};

const FIRST_HEADING = /^\s*# +(.+?)[ #]*(?:\n|$)/;
/** The number that an ADR's heading starts with, which would contradict its new id. */
const NUMBERING = /^(?:ADR[- ]?\d+\s*[.:—–-]?|\d+[.:])\s+/i;

function readDocument({ location, remarks, context }: Reader, path: string, file: Markdown): Item | undefined {
  const { class: documentClass } = classify(location, path, file);
  const kind = KIND_BY_CLASS[documentClass];
  if (!kind) {
    remarks.skip(path, path, `it is classed as ${documentClass}`);
    return undefined;
  }
  const { title: ownTitle, ...fields } = file.data ?? {};
  const [headingLine = '', heading] = FIRST_HEADING.exec(file.body) ?? [];
  const writtenTitle = textOf(ownTitle) ?? heading ?? stemOf(path).replace(/[-_]+/g, ' ');
  const status = statedStatus(file);
  const state = stateNamed(status) ?? stateNamed(status?.match(/\p{L}+/u)?.[0]);
  if (status && !state) remarks.note(path, unknownStatus(status, 'open'));
  const checkboxes = kind === 'epic' ? countCheckboxes(file.body) : 0;
  if (checkboxes > 0)
    remarks.note(
      path,
      `${plural(checkboxes, 'checkbox', 'checkboxes')} stayed text; a file migrated alone gets milestones`,
    );
  return {
    id: path,
    path,
    identity: portableName(context.root, join(location, path)),
    kind,
    title: kind === 'adr' ? writtenTitle.replace(NUMBERING, '') : writtenTitle,
    writtenTitle,
    body: heading === writtenTitle ? file.body.slice(headingLine.length) : file.body,
    state: state ?? 'open',
    fields,
  };
}

export const documents: Adapter = {
  locate(path, { wasNamed }) {
    const isOfUse = (file: string): boolean => classifyFile(path, file).class in KIND_BY_CLASS;
    return isFolder(path) && (wasNamed || markdownFiles(path).some(isOfUse)) ? path : undefined;
  },
  read(reader) {
    const { location, remarks, context } = reader;
    const paths = markdownFiles(location).filter((path) => {
      const own = pathInProject(context.root, join(location, path));
      const isOwn = own !== undefined && (placeOf(own) !== undefined || /^(?:STATUS|ROADMAP)\.md$/.test(own));
      if (isOwn) remarks.skip(path, path, "it is one of aiwf's own files");
      return !isOwn;
    });
    return { items: reader.each(paths, (path, file) => readDocument(reader, path, file)) };
  },
};
