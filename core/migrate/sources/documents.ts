import { join } from 'node:path';
import { placeOf } from '../../model/entities/paths.ts';
import { plural } from '../../platform/text/words.ts';
import { classify, classifyFile } from '../classify/classify.ts';
import { countCheckboxes, type DocumentClass, statedStatus } from '../classify/signals.ts';
import type { Item, ItemKind } from '../item.ts';
import type { Adapter } from './adapter.ts';
import { isFolder, markdownFiles, pathInProject, portableName, stemOf } from './files.ts';
import { FIRST_HEADING, type Markdown, textOf } from './markdown.ts';
import type { Reader } from './reader.ts';
import { stateNamed, unknownStatus } from './states.ts';

const KIND_BY_CLASS: Partial<Record<DocumentClass, ItemKind>> = {
  decision: 'adr',
  plan: 'epic',
  spec: 'epic',
  work_item: 'gap',
};

const NUMBER_IN_NAME = /^(?!\d{4}-\d\d-)(?:adr[-_ ]?)?(\d{1,4})(?!\d)/i;
const RENDERED_ROADMAP = /^# Roadmap\n+(?:## E-\d|_No epics yet)/;
/** The number that an ADR's heading starts with, which its id takes the place of. */
const NUMBERING = /^(?:ADR[- ]?\d+\s*[.:—–-]?|\d+[.:])\s+/i;

function readDocument({ location, remarks, context }: Reader, path: string, file: Markdown): Item | undefined {
  const { class: documentClass } = classify(location, path, file);
  const kind = KIND_BY_CLASS[documentClass];
  const inProject = pathInProject(context.root, join(location, path));
  const isOwn = placeOf(inProject ?? '') !== undefined || RENDERED_ROADMAP.test(file.body);
  if (isOwn || !kind) {
    remarks.skip(path, path, isOwn ? "it is one of aiwf's own files" : `it is classed as ${documentClass}`);
    return undefined;
  }
  const { title: ownTitle, ...fields } = file.data ?? {};
  const [headingLine = '', heading] = FIRST_HEADING.exec(file.body) ?? [];
  const writtenTitle = textOf(ownTitle) ?? heading ?? stemOf(path).replace(/[-_]+/g, ' ');
  const title = kind === 'adr' ? writtenTitle.replace(NUMBERING, '') : writtenTitle;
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
    title,
    body: heading === writtenTitle ? file.body.slice(headingLine.length) : file.body,
    adrNumber: kind === 'adr' ? Number(NUMBER_IN_NAME.exec(stemOf(path))?.[1] ?? 0) : undefined,
    state: state ?? 'open',
    fields: { status, ...fields, title: title === writtenTitle ? undefined : writtenTitle },
  };
}

export const documents: Adapter = {
  locate(path, { wasNamed }) {
    const isOfUse = (file: string): boolean => classifyFile(path, file).class in KIND_BY_CLASS;
    return isFolder(path) && (wasNamed || markdownFiles(path).some(isOfUse)) ? path : undefined;
  },
  read: (reader) => ({
    items: reader.each(markdownFiles(reader.location), (path, file) => readDocument(reader, path, file)),
  }),
};
