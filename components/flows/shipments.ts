import { isOpenShipment, type Shipment } from '../../core/model/records/shipment.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { Outcome } from '../store/question.ts';
import { subjectOf } from '../store/row.ts';
import { markedOrSelected } from '../store/selection.ts';
import type { Asking } from '../store/ui.ts';
import { askWhy, confirm } from './pick.ts';

type Needs = Asking<'marks' | 'clearMarks'>;

export function askForShipment(ui: Needs, items: string[] = []): void {
  ui.ask({
    title: 'Title of the new shipment',
    text: '',
    placeholder: 'Spring release',
    async answer(title) {
      await ui.run('shipment create', { title, items });
      ui.clearMarks();
    },
  });
}

export function addToShipment(ui: Needs): void {
  const items = markedOrSelected(ui).flatMap((row) => subjectOf(row, 'target')?.id ?? []);
  const open = ui.snapshot.project.shipments.filter(isOpenShipment);
  ui.ask({
    title: `Add ${items.length > 1 ? plural(items.length, 'item') : items[0]} to`,
    choices: [
      ...open.map(({ id, title, status }) => ({ name: id, label: title, status })),
      { name: 'new', label: 'a new shipment', status: '', pick: () => askForShipment(ui, items) },
    ],
    answer: (id) => ui.run('shipment add', { id, items }).then(ui.clearMarks),
  });
}

export const claim = (ui: Needs, { id }: Shipment): Outcome => ui.run('shipment claim', { id });

export function ship(ui: Needs, { id, title, items }: Shipment): void {
  confirm(ui, `Ship ${id}, ${title}?`, `close and archive ${plural(items.length, 'member')}`, () =>
    ui.run('shipment ship', { id }),
  );
}

export const abandon = (ui: Needs, { id }: Shipment): void =>
  askWhy(ui, `Abandon ${id}`, (reason) => ui.run('shipment abandon', { id, reason }));
