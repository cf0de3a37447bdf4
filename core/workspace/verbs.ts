export const workspaceVerbs = {};
