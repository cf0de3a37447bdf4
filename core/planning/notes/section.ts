import type { Plan } from '../../kernel/changes/change.ts';
import { quoted } from '../../kernel/changes/message.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { KIND } from '../../model/entities/kinds.ts';
import { loadProject } from '../../model/project/load.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { readBody, readProjectFile } from '../../model/project/read-body.ts';
import { editBody } from '../../platform/documents/front-matter.ts';
import { lineEndOf } from '../../platform/documents/read-text.ts';
import { splitDocument } from '../../platform/documents/split.ts';
import { AiwfError, invalid, missing } from '../../platform/errors/aiwf-error.ts';
import { type ClosedSection, findSection, isSameName, sectionsIn } from './body-sections.ts';

export interface SectionText {
  id: string;
  /** As the file spells it. */
  name: string;
  text: string;
}

/** Less the blank lines around it, and with plain line ends. */
const tidied = (text: string): string =>
  text
    .replaceAll('\r\n', '\n')
    .replace(/^\s*\n/, '')
    .trimEnd();

function readSection({ id }: Entity, body: string, typed: string): ClosedSection & { text: string } {
  const section = findSection(body, typed, id);
  if (section) return { ...section, text: tidied(body.slice(section.start, section.end)) };
  throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `${id} has no section named '${typed}'`, {
    nearest: { given: typed, among: [...new Set(sectionsIn(body).map(({ name }) => name))] },
  });
}

export async function getSection({ root }: Context, input: { id: string; name: string }): Promise<Report<SectionText>> {
  const project = await loadProject(root);
  const entity = requireEntity(project, input.id);
  const { name, text } = readSection(entity, readBody(project, entity), input.name);
  return { result: { id: entity.id, name, text }, metadata: { root } };
}

/** A harvested entity has only the first of its kind's sections, so the others are added when they are first set. */
function withUsualSection({ id, kind }: Entity, body: string, typed: string, lineEnd: string): string {
  const usual = KIND[kind].sections.find((name) => isSameName(name, typed));
  if (!usual || findSection(body, typed, id)) return body;
  return `${body}${body === '' || body.endsWith('\n') ? '' : lineEnd}${lineEnd}## ${usual}${lineEnd}`;
}

interface SetInput {
  id: string;
  name: string;
  text?: string;
  bodyFile?: string;
  reason?: string;
}

function givenText({ id, name, text, bodyFile }: SetInput): string {
  if (text !== undefined && bodyFile !== undefined) throw invalid('give the text or --body-file, not both');
  const given = text ?? bodyFile;
  if (given !== undefined) return tidied(given);
  throw missing(`say what ${quoted(name)} of ${id} is to hold`, 'Give the text, - for standard input, or --body-file');
}

export function setSection(project: Project, input: SetInput): Plan<SectionText> {
  const text = givenText(input);
  const entity = requireEntity(project, input.id);
  const { id, path } = entity;
  const file = readProjectFile(project, path);
  const lineEnd = lineEndOf(file);
  const body = withUsualSection(entity, splitDocument(file, path).body, input.name, lineEnd);
  const { name, level, start, end, text: old } = readSection(entity, body, input.name);
  const result = { id, name, text };
  if (text === old) return { unchanged: `${quoted(name)} of ${id} already says that`, result };

  const [before, after] = [body.slice(0, start), body.slice(end)];
  const padding = level ? '\n' : '';
  const content = `${before.endsWith('\n') ? '' : '\n'}${text && `${padding}${text}\n`}${after && padding}`;
  const replacement = content.replaceAll('\n', lineEnd);
  const edited = before + replacement + after;
  if (sectionsIn(edited).find((section) => section.start >= start)?.end !== start + replacement.length) {
    throw invalid(
      `the text would not stay inside ${quoted(name)}`,
      level
        ? `Close its code fences and markers, and start its headings with at least ${'#'.repeat(level + 1)}`
        : 'Close its code fences, and leave out the END marker',
    );
  }
  return {
    subject: `aiwf section set ${id} ${quoted(name)}`,
    body: input.reason,
    verb: 'edit-body',
    action: 'section-set',
    entities: [id],
    writes: [{ path, text: editBody(file, path, () => edited) }],
    result,
  };
}
