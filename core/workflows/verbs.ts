export const workflowVerbs = {};
