import type { Entity } from '../../core/model/entities/entity.ts';
import { isTerminal } from '../../core/model/entities/statuses.ts';
import { openShipmentOf } from '../../core/model/records/find-shipment.ts';
import { isOpenShipment, MEMBER_KINDS, type Shipment } from '../../core/model/records/shipment.ts';
import { refused } from '../../core/platform/errors/aiwf-error.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { Outcome } from '../store/question.ts';
import type { Asking } from '../store/ui.ts';
import { askWhy, confirm, nameOf } from './pick.ts';

type Needs = Asking<'clearMarks'>;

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

export const canBeShipped = (entities: Entity[]): boolean =>
  entities.every((entity) => !isTerminal(entity) && MEMBER_KINDS.some((kind) => kind === entity.kind));

export function addToShipment(ui: Needs, entities: Entity[]): void {
  const items = entities.map(({ id }) => id);
  const { project } = ui.snapshot;
  const open = project.shipments.filter(isOpenShipment);
  for (const id of items) {
    const holder = openShipmentOf(project, id);
    if (holder) throw refused(`${id} is already in ${holder.id}`, 'On screen 5, d takes it out');
  }
  ui.ask({
    title: `Add ${nameOf(entities)} to`,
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
