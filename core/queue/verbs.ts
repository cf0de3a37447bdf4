export const queueVerbs = {};
