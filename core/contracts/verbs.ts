export const contractVerbs = {};
