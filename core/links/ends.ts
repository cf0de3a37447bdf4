import { entityPart, kindOfId } from '../entities/ids.ts';

export const COMMIT_END = 'commit:';

/** Whether a link's end is an entity or criterion of this project. */
export const isPlanEnd = (end: string): boolean => kindOfId(entityPart(end)) !== undefined;

export const isCommitEnd = (end: string): boolean => end.startsWith(COMMIT_END);
