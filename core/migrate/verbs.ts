export const migrateVerbs = {};
