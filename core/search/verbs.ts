export const searchVerbs = {};
