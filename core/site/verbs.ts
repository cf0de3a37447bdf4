export const siteVerbs = {};
