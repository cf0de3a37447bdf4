export const shipmentVerbs = {};
