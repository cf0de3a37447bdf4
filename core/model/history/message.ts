/** An `aiwf-` trailer, with its key less that prefix. */
export type Trailer = [key: string, value: string];

/** What one of the commits that went into a message had said. */
export interface Passage {
  /** Absent where it is the message's own. */
  subject?: string;
  body: string;
  trailers: Trailer[];
  /** The hash of the commit that it came from, where the message gives it. */
  origin?: string;
}

interface Block {
  /** Its first line, and the one after its last. */
  start: number;
  end: number;
  trailers: Trailer[];
  isLast: boolean;
}

const TRAILER = /^([\w-]+) *:(.*)$/s;
const ADDED_BY_GIT = /^(?:Signed-off-by: |\(cherry picked from commit )/;
/** How `git merge --squash` lists a commit. */
const LISTED = /(?<=^|\n)commit ([0-9a-f]{40,64})\n(?:\w+: .*\n)+\n((?: {4}[^\n]*(?:\n|$)|\n+(?= {4}))+)/g;

/** Whether a line reads as a verb's subject, behind a forge's bullet, a ticket or a prefix such as `chore(plan):`. */
const isVerbs = (line = ''): boolean => /^(?:\* )?(?:\S*[:\]\d] ){0,2}aiwf [a-z]/.test(line);

const isBlank = (line: string | undefined): boolean => !line?.trim();

/** Only a verb's own trailers are believed in the middle of a message: prose quotes single ones often enough. */
function isComplete(trailers: Trailer[]): boolean {
  const has = (keys: string[], form: RegExp): boolean =>
    trailers.some(([key, value]) => keys.includes(key) && form.test(value));
  return (has(['verb', 'action'], /^[\w-]+$/) && has(['actor', 'agent'], /./)) || has(['force-for'], /^[0-9a-f]+$/i);
}

/** Where git looks: the last paragraph, if it has nothing but trailers or has one that git wrote. */
function trailerParagraph(lines: string[]): number {
  const end = lines.findLastIndex((line) => !isBlank(line) && !line.startsWith('#')) + 1;
  const start = lines.slice(0, end).findLastIndex(isBlank) + 1;
  const own = lines.slice(start, end).filter((line) => !/^[\s#]/.test(line));
  const isFound = own.every((line) => TRAILER.test(line)) || own.some((line) => ADDED_BY_GIT.test(line));
  return start > 0 && isFound ? start : lines.length;
}

function blocksIn(lines: string[]): Block[] {
  const last = trailerParagraph(lines);
  const blocks: Block[] = [];
  for (let start = 1; start < lines.length; start++) {
    if (!lines[start]?.startsWith('aiwf-')) continue;
    const isLast = start >= last;
    const unfolded: string[] = [];
    let end = start;
    for (let line = lines[end]; line?.trim(); line = lines[++end]) {
      if (/^\s/.test(line)) unfolded.push(`${unfolded.pop()} ${line.trim()}`);
      else if (isLast || TRAILER.test(line)) unfolded.push(line);
      else break;
    }
    const trailers = unfolded.flatMap((line): Trailer[] => {
      const [, key = '', value = ''] = TRAILER.exec(line) ?? [];
      return key.startsWith('aiwf-') ? [[key.slice('aiwf-'.length), value.trim()]] : [];
    });
    if (isLast ? trailers.length > 0 : isComplete(trailers))
      blocks.push({ start: isLast ? last : start, end, trailers, isLast });
    start = end;
  }
  return blocks;
}

/** Among lines that may hold several messages, the subject of the last one. A verb's comes before its user's text. */
function subjectAmong(lines: string[], from: number, to: number): number | undefined {
  const all = Array.from({ length: to - from }, (_, index) => from + index);
  const openers = all.filter((at) => !isBlank(lines[at]) && (at === from || isBlank(lines[at - 1])));
  const bullets = openers.filter((at) => lines[at]?.startsWith('* '));
  return [...bullets, ...openers].find((at) => isVerbs(lines[at])) ?? bullets.at(-1) ?? openers[0];
}

const textOf = (lines: string[]): string => lines.join('\n').trim();

/** The commits that `git merge --squash` lists in a text, oldest first, and the text without those that had trailers. */
function withListed(text: string): [rest: string, listed: Passage[]] {
  const listed: Passage[][] = [];
  const rest = text.replace(LISTED, (whole, origin: string, indented: string) => {
    const message = indented.replace(/^ {4}/gm, '');
    const passages = passagesOf(message).filter(({ trailers }) => trailers.length > 0);
    listed.unshift(passages.map((passage) => ({ subject: message.split('\n')[0], origin, ...passage })));
    return passages.length > 0 ? '' : whole;
  });
  return [rest.trim(), listed.flat()];
}

/**
 * A commit's message as the messages that went into it. An ordinary one gives a single passage. A squash gives its own
 * words first, with no trailers, and then a passage for each event, oldest first.
 */
export function passagesOf(message: string): Passage[] {
  const lines = message.replace(/^\s*\n/, '').split(/\r?\n/);
  const bodyStart = lines.findIndex(isBlank) + 1 || lines.length;
  const plain = [{ body: textOf(lines.slice(bodyStart)), trailers: [] }];
  if (!message.includes('aiwf-')) return plain;

  // The Go tool copies a reason into the body as it is. Trailers there are not followed by another commit's subject.
  const isQuoted = (block: Block, next: Block | undefined): boolean =>
    next?.isLast === true &&
    lines[0]?.startsWith(`aiwf ${new Map(next.trailers).get('verb')} `) === true &&
    !lines.slice(block.end, next.start).some((line) => isVerbs(line) || line.startsWith('* '));
  const blocks = blocksIn(lines).filter((block, index, all) => !isQuoted(block, all[index + 1]));

  const own: string[] = [];
  const events: Passage[] = [];
  const takeOwn = (from: number, to?: number): void => {
    const [rest, listed] = withListed(lines.slice(Math.max(from, bodyStart), to).join('\n'));
    own.push(rest);
    events.push(...listed);
  };
  let from = 0;
  for (const { start, end, trailers } of blocks) {
    const at = isVerbs(lines[0]) && blocks.length === 1 ? 0 : (subjectAmong(lines, from, start) ?? start);
    takeOwn(from, at);
    const text = lines.slice(at === 0 ? bodyStart : at + 1, start).join('\n');
    // A squash that was given trailers of its own still lists its commits. A verb's body is only text.
    const [body, listed] = isVerbs(lines[at]) ? [text.trim(), []] : withListed(text);
    const subject = at === 0 || at === start ? undefined : lines[at]?.replace(/^\* /, '');
    events.push(...listed, { subject, body, trailers });
    from = end;
  }
  const [only, ...others] = blocks;
  const isOneCommit = only && others.length === 0 && events.length === 1 && !isVerbs(events[0]?.subject);
  if (isOneCommit && (isVerbs(lines[0]) || !message.includes('\n    aiwf-'))) {
    // A hook can have moved only a verb's trailers. Those that were typed where git does not find them are prose.
    if (!only.isLast && !/(?:^|\s)aiwf [a-z]/.test(lines[0] ?? '')) return plain;
    const body = [lines.slice(bodyStart, only.start), lines.slice(only.end)].map(textOf).filter(Boolean).join('\n\n');
    return [{ body, trailers: only.trailers }];
  }
  takeOwn(from);
  return [{ body: own.filter(Boolean).join('\n\n'), trailers: [] }, ...events];
}

/** The trailers of a commit that a verb made, wherever in its message a hook has left them. */
export const trailersIn = (message: string): Trailer[] => passagesOf(message).at(-1)?.trailers ?? [];
