import { Lexer, type Token, type Tokens } from 'marked';
import { MOST_ITEMS, refuseMoreThan } from '../../../platform/documents/bulk.ts';
import { limitPassedBy } from '../../../platform/documents/markdown-lexer.ts';
import { MEGABYTE } from '../../../platform/documents/read-text.ts';
import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import type { State } from '../../item.ts';
import type { Remarks } from '../../report.ts';
import { withPlainSpaces } from '../markdown.ts';

export interface Task {
  /** What stands between the brackets. A plain bullet has none. */
  mark?: string;
  isOptional: boolean;
  line: string;
  description: string[];
  subtasks: Task[];
}

export interface Section {
  /** The headings above it, outermost first and its own last. None before the first heading. */
  trail: string[];
  prose: string[];
  tasks: Task[];
}

export const STATE_BY_MARK: Record<string, State> = {
  x: 'done',
  X: 'done',
  '✓': 'done',
  '✔': 'done',
  '-': 'cancelled',
  '~': 'started',
  '/': 'started',
};
const FRONT_MATTER = /^\s*---[ \t]*\n[\w-]+:.*?\n---[ \t]*(?:\n|$)/s;
const STRAY_CHECKBOX = /^[ \t]*(?:(?:[-*+•]|\d+[.)])[ \t]*)?\[[ xX]\] /m;
/** A star after the box makes the task optional. */
const CHECKBOX = /^\[([ xX✓✔~/?!>-]?)\](?![([:])(\\?\*(?= ))?[ \t]*/;
const SHORTEST_WRAPPED = 60;

export const CHECKLIST_LIMIT: number = 2 * MEGABYTE;
const BULLET = /^[ \t>]*(?:[-*+]|\d+[.)])[ \t]/gm;
/** Plain bullets describe the items, so there are more of them. */
const MOST_BULLETS = 5 * MOST_ITEMS;

/** Without GitHub's extensions, which know only two of the marks that a checkbox can have. */
function blocksOf(written: string): Token[] {
  const markdown = withPlainSpaces(written);
  refuseMoreThan(MOST_BULLETS, markdown.match(BULLET)?.length ?? 0, 'list items');
  const passed = limitPassedBy(markdown);
  if (passed) {
    const message = `line ${passed.line} of the checklist is over the limit of ${passed.limit}`;
    throw new AiwfError('USER.INPUT.TOO_LARGE', message);
  }
  return new Lexer({ gfm: false }).blockTokens(markdown.replace(FRONT_MATTER, ''), []);
}

const isList = (token: Token): token is Tokens.List => token.type === 'list';
const isBlank = ({ type }: Token): boolean => type === 'space' || type === 'hr';
const isCheckbox = (token: Token): boolean => token.type === 'list_item' && CHECKBOX.test(token.text);
const inside = (token: Token): Token[] =>
  isList(token) ? token.items : ((token.type === 'list_item' || token.type === 'blockquote') && token.tokens) || [];

const holdsCheckbox = (token: Token): boolean => isCheckbox(token) || inside(token).some(holdsCheckbox);

export const hasCheckboxes = (markdown: string): boolean => blocksOf(markdown).some(holdsCheckbox);

/** An item's first line, joined up again if an editor wrapped it, and the lines that follow. */
function firstLineOf(paragraph: string): [line: string, rest: string] {
  const lines = paragraph.split('\n').map((line) => line.trim());
  const wraps = (line: string, next = ''): boolean =>
    line.length >= SHORTEST_WRAPPED && !/[.!?:]$/.test(line) && /^\p{Ll}/u.test(next);
  const end = lines.findIndex((line, index) => !wraps(line, lines[index + 1])) + 1;
  return [lines.slice(0, end).join(' '), lines.slice(end).join('\n').trim()];
}

/** Sorts what is nested in an item into its subtasks and its description. */
function readNested(tokens: Token[], task: Task): void {
  for (const token of tokens) {
    if (isCheckbox(token)) task.subtasks.push(readTask(token));
    else if (holdsCheckbox(token)) readNested(inside(token), task);
    else if (!isBlank(token)) task.description.push(token.raw.trimEnd());
  }
}

function readTask(item: Token): Task {
  const [first, ...nested] = inside(item);
  const text = first?.raw ?? '';
  const [line, rest] = firstLineOf(text.replace(CHECKBOX, ''));
  const [, mark, star] = CHECKBOX.exec(text) ?? [];
  const task = { mark, isOptional: star !== undefined, line, description: rest ? [rest] : [], subtasks: [] };
  readNested(nested, task);
  return task;
}

/**
 * A file's tasks under their headings. In one with no checkbox at all, every bullet is a task, unless it `needsBoxes`.
 * A paragraph straight after a list describes its last task, if that `takesParagraphs`.
 */
export function outlineOf(markdown: string, { needsBoxes = false, takesParagraphs = true } = {}): Section[] {
  const blocks = blocksOf(markdown);
  const everyBullet = !needsBoxes && !blocks.some(holdsCheckbox);
  const sections: Section[] = [];
  const open = (trail: string[]): Section => {
    const section = { trail, prose: [], tasks: [] };
    sections.push(section);
    return section;
  };

  function readBlocks(tokens: Token[], start: Section): void {
    let [section, headings] = [start, [] as Tokens.Heading[]];
    let described: Task | undefined;
    for (const token of tokens.filter(({ type }) => type !== 'space')) {
      const lastTask = described;
      described = undefined;
      if (token.type === 'heading') {
        headings = [...headings.filter(({ depth }) => depth < token.depth), token as Tokens.Heading];
        section = open([...start.trail, ...headings.map(({ text }) => text)]);
      } else if (isList(token) && (everyBullet || holdsCheckbox(token))) {
        for (const item of token.items) described = readItem(item, section);
      } else if (holdsCheckbox(token)) readBlocks(inside(token), section);
      else if (token.type === 'paragraph' && takesParagraphs && lastTask && !/:\W*$/.test(token.raw))
        lastTask.description.push(token.raw.trim());
      else if (!isBlank(token)) section.prose.push(token.raw.trimEnd());
    }
  }

  /** A plain bullet with tasks under it groups them, as a heading would. */
  function readItem(item: Tokens.ListItem, section: Section): Task | undefined {
    if (everyBullet || isCheckbox(item)) {
      section.tasks.push(readTask(item));
      return section.tasks.at(-1);
    }
    const [first, ...nested] = item.tokens;
    if (!holdsCheckbox(item)) section.prose.push(item.raw.trimEnd());
    else if (first && holdsCheckbox(first)) readBlocks(item.tokens, section);
    else readBlocks(nested, open([...section.trail, first?.raw.trim() ?? '']));
    return undefined;
  }

  readBlocks(blocks, open([]));
  return sections;
}

export function noteStrayCheckboxes(sections: Section[], name: string, remarks: Remarks): void {
  for (const { trail, prose, tasks } of sections) {
    const blocks = [...prose, ...tasks.flatMap(({ description }) => description)];
    if (blocks.some((block) => !/^\s*(?:```|~~~|<!--)/.test(block) && STRAY_CHECKBOX.test(block)))
      remarks.note(name, `a checkbox under '${trail.at(-1) ?? name}' is in no markdown list, so it is not an item`);
  }
}
