import { writeSync } from 'node:fs';
import type { Size } from '../../components/store/state.ts';
import { repaint } from './painter.ts';
import type { Settings } from './settings.ts';

// A hidden cursor, no wrapping at the edge, and pastes in brackets; then the reverse.
const OWN_MODES = '\x1b[?25l\x1b[?7l\x1b[?2004h';
const USUAL_MODES = '\x1b[0m\x1b[?2004l\x1b[?7h\x1b[?25h';
// Clicks and the wheel, in the form that has no limit on columns.
const MOUSE_ON = '\x1b[?1000h\x1b[?1006h';
const MOUSE_OFF = '\x1b[?1006l\x1b[?1000l';
const ENTER_SCREEN = '\x1b[?1049h';
const LEAVE_SCREEN = '\x1b[?1049l';

/** A terminal that knows these shows all that is between them at once. */
const atOnce = (text: string): string => `\x1b[?2026h${text}\x1b[?2026l`;

interface Listeners {
  onKeys(chunk: string): void;
  onResize(size: Size): void;
}

/** The keyboard and the alternate screen, from `open` until `close`. */
export class Terminal {
  #state: 'closed' | 'open' | 'lent' = 'closed';
  #listeners: Listeners | undefined;
  #isOnOwnScreen = false;
  #frame: readonly string[] = [];
  #painted: readonly string[] = [];
  #nextPaint: NodeJS.Immediate | undefined;

  readonly #settings: Settings;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 };
  }

  get isLent(): boolean {
    return this.#state === 'lent';
  }

  open(listeners: Listeners): void {
    this.#listeners = listeners;
    process.stdin.setEncoding('utf8').on('data', listeners.onKeys);
    process.stdout.on('resize', this.#resized);
    this.#take();
  }

  close(): void {
    if (this.#state === 'closed') return;
    process.stdout.off('resize', this.#resized);
    this.#release(false);
    this.#state = 'closed';
  }

  /** Gives every key to another program, and redraws afterwards. With `keepScreen`, the frame stays in sight. */
  async lend<T>(work: () => Promise<T>, { keepScreen = false } = {}): Promise<T> {
    if (this.#state !== 'open') return work();
    this.#release(keepScreen);
    this.#state = 'lent';
    try {
      return await work();
    } finally {
      if (this.isLent) {
        this.#take();
        // A change of size may have gone unnoticed meanwhile.
        process.kill(process.pid, 'SIGWINCH');
      }
    }
  }

  /** Frames that follow each other within one turn of the event loop are painted once. */
  show(frame: string): void {
    this.#frame = frame.split('\n');
    this.#nextPaint ??= setImmediate(() => this.#paint());
  }

  copy(text: string): void {
    process.stdout.write(`\x1b]52;c;${Buffer.from(text).toString('base64')}\x07`);
  }

  #resized = (): void => {
    this.#painted = [];
    this.#listeners?.onResize(this.size);
  };

  #take(): void {
    process.stdin.setRawMode(true).resume();
    this.#state = 'open';
    this.#painted = [];
    // A signing prompt may or may not have left the alternate screen.
    this.#paint(
      `${this.#isOnOwnScreen ? LEAVE_SCREEN : ''}${ENTER_SCREEN}${OWN_MODES}${this.#settings.mouse ? MOUSE_ON : ''}`,
    );
    this.#isOnOwnScreen = true;
  }

  #release(keepScreen: boolean): void {
    const leave = this.#isOnOwnScreen ? LEAVE_SCREEN : '';
    this.#isOnOwnScreen = keepScreen;
    process.stdin.pause();
    try {
      writeSync(1, MOUSE_OFF + USUAL_MODES + (keepScreen ? `\x1b[${this.size.rows};1H\x1b[K` : leave));
      process.stdin.setRawMode(false);
    } catch {
      // After a hang-up there is no terminal to restore.
    }
  }

  #paint(first = ''): void {
    this.#nextPaint = undefined;
    if (this.#state !== 'open') return;
    const frame = this.#frame.slice(0, this.size.rows);
    const changes =
      first + repaint(this.#painted, frame, { coloured: !process.env.NO_COLOR, palette: this.#settings.palette });
    this.#painted = frame;
    if (changes) process.stdout.write(atOnce(changes));
  }
}
