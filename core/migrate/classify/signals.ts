import { fencedLines } from '../../platform/documents/fenced-lines.ts';
import { plural } from '../../platform/text/words.ts';
import { stemOf } from '../sources/files.ts';
import { type Markdown, textOf } from '../sources/markdown.ts';
import { wordsOf } from '../sources/states.ts';

export type DocumentClass = 'spec' | 'plan' | 'work_item' | 'decision' | 'note' | 'unknown';

export interface Signal {
  class: DocumentClass;
  /** How sure this signal alone would make us, from 0 to 1. */
  weight: number;
  reason: string;
}

interface Vocabulary {
  /** What folders, files and front matter call the class. */
  names: string;
  headings: string;
  keys?: string[];
}

const VOCABULARY: [DocumentClass, Vocabulary][] = [
  [
    'decision',
    {
      names: 'adr|decision|decision record',
      headings: 'context(?: and problem statement)?|decision(?: outcome| drivers)?|consequences|considered options',
      keys: ['deciders', 'decision-makers', 'supersedes', 'superseded_by'],
    },
  ],
  [
    'spec',
    {
      names: 'spec|specification|requirement|rfc|prd|design|proposal',
      headings: '(?:\\w+ ){0,2}requirements|specification|user (?:stories|scenarios.*)|non goals|(?:detailed )?design',
    },
  ],
  [
    'plan',
    {
      names: 'plan|planning|roadmap|epic|milestone|todo',
      headings: '(?:implementation |execution |rollout )?plan|milestones|timeline|roadmap|deliverables|phases?(?: .*)?',
    },
  ],
  [
    'work_item',
    {
      names: 'task|bug|issue|ticket|story|stories|work item',
      headings: 'acceptance criteria|steps to reproduce|(?:expected|actual) (?:behaviou?r|result)|user story',
      keys: ['assignee', 'assigned_to', 'severity', 'estimate'],
    },
  ],
  [
    'note',
    {
      names: 'note|meeting|minutes|journal|guide|tutorial|blog',
      headings: '(?:meeting )?notes|attendees|agenda|installation|usage|getting started',
    },
  ],
];

/** Files that describe a folder or a repository, wherever they are. */
const HOUSEKEEPING =
  /^(?:readme|index|(?:\w+ )?template|changelog|contributing|license|code of conduct|agents|claude)$/;
const DENSE_CHECKLIST = { items: 3, share: 0.3 };

const proseLines = (body: string): string[] =>
  fencedLines(body, 'slip').flatMap(({ text, fenced }) => (fenced || !text.trim() ? [] : text));

export const countCheckboxes = (body: string): number =>
  proseLines(body).filter((line) => /^\s*(?:[-*+]|\d+[.)]) \[[ xX-]\] /.test(line)).length;

/** From the front matter, a `Status: …` line or the first line of a Status section. */
export function statedStatus({ data, body }: Markdown): string | undefined {
  const stated = /^(?:#+ +status:?[ \t]*\n|[-*> #]*status\**:\**|\| *\**status\** *\|) *([^#|\n]+)/im;
  return textOf(data?.status) ?? stated.exec(proseLines(body).join('\n'))?.[1]?.trim();
}

/** `path` starts at the folder that was searched, whose own name counts too. */
export function* signalsOf(path: string, { data = {}, body }: Markdown): Iterable<Signal> {
  const [name, folders] = [wordsOf(stemOf(path)), path.split('/').slice(0, -1)];
  const lines = proseLines(body);
  if (!body.trim() && !data.title) return;
  const headings = lines.flatMap((line) => /^#{1,3} +(.+)/.exec(line)?.[1]?.trim() ?? []);
  const title = /^# +(.+)/.exec(lines[0] ?? '')?.[1];
  if (HOUSEKEEPING.test(name)) yield { class: 'note', weight: 0.99, reason: `file name '${stemOf(path)}'` };

  for (const [documentClass, vocabulary] of VOCABULARY) {
    const signal = (weight: number, reason: string): Signal => ({ class: documentClass, weight, reason });
    const isName = (text = ''): boolean => new RegExp(`(?:^| )(?:${vocabulary.names})s?$`).test(wordsOf(text));
    const isLabel = (text = ''): boolean => isName(text) || isName(/^\p{L}+(?=:|[- ]\d)/u.exec(text)?.[0]);
    const typeKey = ['type', 'kind', 'doc_type', 'artifact_type'].find((key) => isName(textOf(data[key])));
    const folder = folders.findLast(isName);
    const key = vocabulary.keys?.find((candidate) => candidate in data);
    const telling = new RegExp(`^(?:\\d+ )*(?:${vocabulary.headings})$`);

    if (typeKey) yield signal(0.95, `front matter '${typeKey}: ${textOf(data[typeKey])}'`);
    if (folder) yield signal(folder === folders.at(-1) ? 0.8 : 0.6, `folder '${folder}'`);
    if (isLabel(stemOf(path))) yield signal(0.7, `file name '${stemOf(path)}'`);
    else if (isLabel(title)) yield signal(0.55, `title '${title}'`);
    if (key) yield signal(0.4, `front matter '${key}'`);
    for (const heading of [...new Set(headings)].filter((text) => telling.test(wordsOf(text))).slice(0, 3))
      yield signal(0.3, `heading '${heading}'`);
  }

  const checkboxes = countCheckboxes(body);
  const share = checkboxes / lines.length;
  if (checkboxes >= DENSE_CHECKLIST.items && share >= DENSE_CHECKLIST.share) {
    const reason = `${plural(checkboxes, 'checkbox', 'checkboxes')} on ${Math.round(share * 100)}% of the lines`;
    yield { class: 'plan', weight: 0.5, reason };
  }
}
