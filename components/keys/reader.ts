import { findTarget } from '../../core/model/project/lookup.ts';
import { copy, readAbout } from '../flows/going.ts';
import type { Outcome } from '../store/question.ts';
import type { Binding, Ui } from '../store/ui.ts';
import { movement, pageOf } from './moving.ts';

const hasSought = (ui: Ui): boolean => Boolean(ui.sought);
const hasLink = (ui: Ui): boolean => Boolean(ui.spot?.link);

const askWhatToFind = (ui: Ui): void =>
  ui.ask({
    title: 'Find',
    text: '',
    placeholder: 'a word of this text',
    onChange: ui.seek,
    onStep: (by) => ui.step('sought', by),
  });

/** An address that is no entity's is only copied: it is someone else's text, and no program should open it unasked. */
export const follow = (ui: Ui, link = ui.spot?.link ?? ''): Outcome =>
  findTarget(ui.snapshot.project, link) ? readAbout(ui, link) : copy(ui, link);

const close = (ui: Ui): Outcome => (!ui.sheet && ui.screens.named(ui.page.screen).isText ? ui.back() : ui.closeText());

export const READING: Binding[] = [
  {
    keys: ['Enter'],
    label: 'follow',
    name: 'follow-link',
    help: 'Read the id that Tab is on, or copy the address',
    applies: hasLink,
    run: (ui) => follow(ui),
  },
  {
    keys: ['n', 'N'],
    label: 'next',
    name: 'find-next',
    help: 'The next or the last find',
    applies: hasSought,
    run: (ui, key) => ui.step('sought', key === 'n' ? 1 : -1),
  },
  { keys: ['/'], label: 'find', help: 'Find a word', run: askWhatToFind },
  {
    keys: ['Tab', 'Shift-Tab'],
    label: 'next link',
    help: 'Step through the ids and links',
    run: (ui, key) => ui.step('link', key === 'Tab' ? 1 : -1),
  },
  { keys: ['Space'], label: 'page', help: 'A page down', run: (ui) => ui.scrollBy(pageOf(ui)) },
  { keys: ['Esc', 'q', 'v', 'Backspace'], label: 'close', help: 'Close it, or return to the text before', run: close },
];

export const SCROLLING: Binding[] = movement((ui, lines) => ui.scrollBy(lines));
