import type { Renderers } from '../view.ts';

export const backlogRenderers: Renderers = {
  'link graph': async () => (await import('./graph.ts')).graphText,
  'section get': async () => (await import('./section.ts')).sectionText,
  queue: async () => (await import('./queue.ts')).queueText,
  'queue promote': async () => (await import('./queue.ts')).promotedManyText,
  'shipment list': async () => (await import('./shipments.ts')).shipmentListText,
  'shipment show': async () => (await import('./shipments.ts')).shipmentText,
  'shipment add': async () => (await import('./shipments.ts')).steppedText,
  'shipment claim': async () => (await import('./shipments.ts')).steppedText,
  'shipment ship': async () => (await import('./shipments.ts')).shippedText,
};
