/** How the shell reads what stands at some point of a script. */
export type Quoting = 'bare' | 'double' | 'single' | 'arithmetic' | 'comment' | 'here' | 'quoted-here';

interface Frame {
  quoting: Quoting;
  /** What ends it: some characters, or for a here-document a whole line. */
  closer?: string;
}

const HERE_DOCUMENT = /<<-?[ \t]*((?:'[^']*'|"[^"]*"|[^\s;&|<>()])+)/y;

function opening(script: string, at: number, quoting: Quoting): [opener: string, Frame] | undefined {
  if (script.startsWith('$((', at)) return ['$((', { quoting: 'arithmetic', closer: '))' }];
  if (script.startsWith('$(', at)) return ['$(', { quoting: 'bare', closer: ')' }];
  const character = script[at];
  if (character === '`') return ['`', { quoting: 'bare', closer: '`' }];
  if (quoting === 'double' || quoting === 'here') return undefined;
  if (quoting === 'bare' && script.startsWith('((', at)) return ['((', { quoting: 'arithmetic', closer: '))' }];
  if (character === '(') return ['(', { quoting, closer: ')' }];
  if (quoting === 'arithmetic') return undefined;
  if (character === '"') return ['"', { quoting: 'double', closer: '"' }];
  if (character === "'") return ["'", { quoting: 'single', closer: "'" }];
  if (character === '#' && /^[\s;&|(]?$/.test(script[at - 1] ?? '')) return ['#', { quoting: 'comment' }];
  return undefined;
}

/**
 * The quoting at each occurrence of `mark` in a POSIX shell script. This only chooses how a variable is spelled there:
 * were it ever wrong, a command would get stray quotes, but a value would still not be run.
 */
export function quotingsAt(script: string, mark: string): Quoting[] {
  const found: Quoting[] = [];
  const frames: Frame[] = [];
  const awaitedDocuments: Frame[] = [];

  /** Reads what starts here, and gives its length. */
  function advance(at: number): number {
    const { quoting, closer }: Frame = frames.at(-1) ?? { quoting: 'bare' };
    const character = script[at];
    if (character === mark) found.push(quoting);

    if (quoting === 'comment') {
      if (script[at + 1] === '\n') frames.pop();
      return 1;
    }
    if (quoting === 'here' || quoting === 'quoted-here') {
      const line = script[at - 1] === '\n' ? script.slice(at).split('\n', 1)[0] : undefined;
      if (line !== undefined && line.trimStart() === closer) {
        frames.pop();
        return line.length;
      }
    } else if (closer && script.startsWith(closer, at)) {
      frames.pop();
      return closer.length;
    }
    if (quoting === 'single' || quoting === 'quoted-here') return 1;
    if (character === '\\') return script[at + 1] === mark ? 1 : 2;

    if (quoting === 'bare') {
      if (script.startsWith('<<<', at)) return 3;
      HERE_DOCUMENT.lastIndex = at;
      const [operator, word] = HERE_DOCUMENT.exec(script) ?? [];
      if (operator && word && !word.includes(mark)) {
        const end = word.replace(/['"\\]/g, '');
        awaitedDocuments.push({ quoting: end === word ? 'here' : 'quoted-here', closer: end });
        return operator.length;
      }
      if (character === '\n') frames.push(...awaitedDocuments.splice(0, 1));
    }
    const [opener = ' ', frame] = opening(script, at, quoting) ?? [];
    if (frame && !(frame.quoting === 'comment' && script[at + 1] === '\n')) frames.push(frame);
    return opener.length;
  }

  for (let at = 0; at < script.length; ) at += advance(at);
  return found;
}
