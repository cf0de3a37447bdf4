export const fieldVerbs = {};
