import type { ItemKind } from './item.ts';
import { inNaturalOrder } from './natural-order.ts';

export interface ItemReport {
  source_id: string;
  source_path: string;
  outcome: 'migrated' | 'skipped' | 'failed';
  id?: string;
  kind?: ItemKind;
  status?: string;
  title?: string;
  reason?: string;
}

export interface Migration {
  adapter: string;
  items_migrated: number;
  items_skipped: number;
  items_failed: number;
  errors: string[];
  /** Each repair or guess, as `<item>: <what was done>`. */
  notes: string[];
  items: ItemReport[];
  /** What holds the items together without being one of them. */
  containers: Pick<ItemReport, 'id' | 'kind' | 'status' | 'title'>[];
}

/** What the adapter and the importer have to tell, beside the items that came in. */
export class Remarks {
  readonly leftOut: ItemReport[] = [];
  readonly notes: string[] = [];

  note(subject: string, message: string): void {
    this.notes.push(`${subject}: ${message}`);
  }

  skip(source_id: string, source_path: string, reason: string): void {
    this.leftOut.push({ source_id, source_path, outcome: 'skipped', reason });
  }

  fail(source_id: string, source_path: string, reason: string): void {
    this.leftOut.push({ source_id, source_path, outcome: 'failed', reason });
  }
}

export function migrationReport(
  adapter: string,
  imported: Pick<Migration, 'items' | 'containers'>,
  { leftOut, notes }: Remarks,
): Migration {
  const items = [...imported.items, ...leftOut];
  const withOutcome = (wanted: ItemReport['outcome']): ItemReport[] =>
    items.filter(({ outcome }) => outcome === wanted);
  return {
    adapter,
    items_migrated: withOutcome('migrated').length,
    items_skipped: withOutcome('skipped').length,
    items_failed: withOutcome('failed').length,
    errors: withOutcome('failed').flatMap(({ reason }) => reason ?? []),
    notes: inNaturalOrder(notes, (note) => note),
    items,
    containers: imported.containers,
  };
}
