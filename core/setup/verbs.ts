export const setupVerbs = {};
