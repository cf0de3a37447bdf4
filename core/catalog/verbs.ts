export const catalogVerbs = {};
