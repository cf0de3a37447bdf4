export interface Key {
  /** A character, or a name as the help screen spells it: `Enter`, `PgUp`, `^d`. */
  name: string;
  /** What it types, if anything. */
  text?: string;
}

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
const SEQUENCE = new RegExp(`${ESC}(?:\\[[0-?]*[ -/]*[@-~]|O[A-HMP-S])`, 'y');
const UNFINISHED = new RegExp(`${ESC}(?:\\[[0-?]*|O)?$`, 'y');

const CONTROLS: Record<string, string> = {
  '\r': 'Enter',
  '\n': 'Enter',
  '\t': 'Tab',
  '\x7f': 'Backspace',
  '\b': 'Backspace',
  [ESC]: 'Esc',
};

const BY_LETTER: Record<string, string> = {
  A: 'Up',
  B: 'Down',
  C: 'Right',
  D: 'Left',
  H: 'Home',
  F: 'End',
  M: 'Enter',
  Z: 'Shift-Tab',
};
const BY_NUMBER: Record<string, string> = {
  1: 'Home',
  3: 'Delete',
  4: 'End',
  5: 'PgUp',
  6: 'PgDn',
  7: 'Home',
  8: 'End',
};

const nameOfSequence = (sequence: string): string | undefined =>
  sequence.endsWith('~') ? BY_NUMBER[Number.parseInt(sequence.slice(2), 10)] : BY_LETTER[sequence.slice(-1)];

function keyOfCharacter(character: string): Key {
  const name = CONTROLS[character];
  if (name) return { name };
  if (character < ' ') return { name: `^${String.fromCharCode(character.charCodeAt(0) + 96)}` };
  return { name: character === ' ' ? 'Space' : character, text: character };
}

function matchAt(pattern: RegExp, input: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(input)?.[0];
}

export const isPasting = (rest: string): boolean => rest.startsWith(PASTE_START);

/**
 * Splits what a terminal sent into keys. A paste is one key. `rest` is a sequence or a paste that has not ended, to be
 * put before the next input; with `final`, there is no more to come, and a lone escape is the Esc key.
 */
export function decodeKeys(input: string, { final = false } = {}): { keys: Key[]; rest: string } {
  const keys: Key[] = [];
  let at = 0;
  while (at < input.length) {
    if (!final && matchAt(UNFINISHED, input, at)) break;
    const sequence = matchAt(SEQUENCE, input, at);
    if (sequence === PASTE_START) {
      const end = input.indexOf(PASTE_END, at);
      if (end < 0 && !final) break;
      const pasted = input.slice(at + PASTE_START.length, end < 0 ? undefined : end);
      keys.push({ name: 'Paste', text: pasted.replace(/\r\n?/g, '\n') });
      at = end < 0 ? input.length : end + PASTE_END.length;
    } else if (sequence) {
      const name = nameOfSequence(sequence);
      if (name) keys.push({ name });
      at += sequence.length;
    } else {
      const character = String.fromCodePoint(input.codePointAt(at) ?? 0);
      keys.push(keyOfCharacter(character));
      at += input.startsWith('\r\n', at) ? 2 : character.length;
    }
  }
  return { keys, rest: input.slice(at) };
}
