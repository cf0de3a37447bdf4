import type { State } from '../item.ts';

const WORDS: [State, string][] = [
  [
    'open',
    'to do|todo|open|new|backlog|queued|planned|proposed|draft|ready|next|pending|not started|triage|deferred|reopened|blocked|on hold',
  ],
  ['started', 'in progress|doing|wip|active|started|ongoing|(?:in |code |under |ready for )?review|testing|qa'],
  ['done', 'done|completed?|finished|closed|resolved|fixed|shipped|released|implemented|merged|accepted|approved'],
  [
    'cancelled',
    'cancell?ed|wont do|wont ?fix|rejected|declined|abandoned|dropped|withdrawn|obsolete|duplicate|not planned|cannot reproduce',
  ],
  ['superseded', 'superseded(?: .*)?|deprecated|replaced(?: .*)?'],
];

const PATTERNS = WORDS.map(([state, words]): [State, RegExp] => [state, new RegExp(`^(?:${words})$`)]);

/** In lower case, without punctuation or emoji. */
export const wordsOf = (text: string): string =>
  text
    .toLowerCase()
    .replace(/['’]/g, '')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();

/** What a status means, if it is one of the words that people commonly use. */
export const stateNamed = (status: string | undefined): State | undefined =>
  PATTERNS.find(([, pattern]) => pattern.test(wordsOf(status?.normalize('NFKC') ?? '')))?.[0];

export const meansBlocked = (status: string | undefined): boolean =>
  /^(?:blocked|on hold)$/.test(wordsOf(status ?? ''));

export const unknownStatus = (status: string, state: State): string => `the status '${status}' was taken as ${state}`;

const PRIORITY_BY_LEVEL = ['urgent', 'high', 'medium', 'low', 'low'];

/** The priority of `0` to `4`, or of `P0` to `P4`. */
export const priorityOfLevel = (level = ''): string | undefined =>
  PRIORITY_BY_LEVEL[Number(/^p?(\d)$/i.exec(level)?.[1])];
