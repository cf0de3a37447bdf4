export const tuiCommands = {};
