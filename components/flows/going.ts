import type { Outcome } from '../store/question.ts';
import type { Place } from '../store/row.ts';
import type { Ui } from '../store/ui.ts';

export const open = (ui: Pick<Ui, 'open'>, place: Place): Outcome => ui.open(place);

export const readAbout = (ui: Pick<Ui, 'open'>, id: string): Outcome => ui.open({ screen: 'reader', subject: id });

export function copy(ui: Pick<Ui, 'host' | 'say'>, text: string): void {
  ui.host.copy(text);
  ui.say(`Copied ${text}`);
}
