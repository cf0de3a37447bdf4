export interface Key {
  /** A character, or a name as the help screen spells it: `Enter`, `PgUp`, `^d`, `Alt-b`. */
  name: string;
  /** What it types, if anything. */
  text?: string;
  /** Where the mouse was, counting from 0. */
  at?: { column: number; row: number };
}

const ESC = '\x1b';
const PASTE_START = `${ESC}[200~`;
const PASTE_END = `${ESC}[201~`;
const SEQUENCE = new RegExp(`${ESC}{1,2}(?:\\[[0-?]*[ -/]*[@-~]|O[A-HMP-S])`, 'y');
const UNFINISHED = new RegExp(`${ESC}{1,2}(?:\\[[0-?]*|O)?$`, 'y');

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

/** By button, with no modifier held. */
const MOUSE: Record<string, string> = { 0: 'Click', 64: 'WheelUp', 65: 'WheelDown' };
/** By the number that follows a key's own in its sequence. */
const MODIFIERS: Record<string, string> = { 3: 'Alt-', 5: 'Ctrl-' };

function keyOfSequence(sequence: string): Key | undefined {
  const [first = '', second = '', third = ''] = sequence.match(/\d+/g) ?? [];
  const last = sequence.slice(-1);
  if (sequence.includes('<')) {
    const name = last === 'M' && MOUSE[first];
    return name ? { name, at: { column: Number(second) - 1, row: Number(third) - 1 } } : undefined;
  }
  const name = last === '~' ? BY_NUMBER[first] : BY_LETTER[last];
  return name ? { name: (sequence[1] === ESC ? 'Alt-' : (MODIFIERS[second] ?? '')) + name } : undefined;
}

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

export const isPasting = (rest: string): boolean => rest.includes(PASTE_START);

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
    if (sequence?.endsWith(PASTE_START)) {
      const end = input.indexOf(PASTE_END, at);
      if (end < 0 && !final) break;
      const pasted = input.slice(at + sequence.length, end < 0 ? undefined : end);
      keys.push({ name: 'Paste', text: pasted.replace(/\r\n?/g, '\n') });
      at = end < 0 ? input.length : end + PASTE_END.length;
    } else if (sequence) {
      const key = keyOfSequence(sequence);
      if (key) keys.push(key);
      at += sequence.length;
    } else {
      // Alt and a key arrive as Esc and that key. Taken for two, they would leave a prompt and then run a command.
      const hasAlt = input[at] === ESC && (input[at + 1] ?? ESC) !== ESC;
      if (hasAlt) at++;
      const character = String.fromCodePoint(input.codePointAt(at) ?? 0);
      const key = keyOfCharacter(character);
      keys.push(hasAlt ? { name: `Alt-${key.name}` } : key);
      at += input.startsWith('\r\n', at) ? 2 : character.length;
    }
  }
  return { keys, rest: input.slice(at) };
}
