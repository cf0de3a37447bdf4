export const completionCommands = {};
