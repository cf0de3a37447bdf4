import type { Tab } from '../../components/screens/table.ts';

/** What the command line says to start on. */
export interface Start {
  screen?: Tab;
  id?: string;
  query?: string;
  view?: string;
}

/** What an id names by its form, if not an entity or criterion. */
export function recordNamedBy(id: string, screen?: Tab): 'idea' | 'shipment' | undefined {
  if (screen === 'stash' || /^[0-9a-f]+$/i.test(id)) return 'idea';
  return /^S-/i.test(id) ? 'shipment' : undefined;
}
