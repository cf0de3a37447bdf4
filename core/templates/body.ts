import { defaultBody, type Kind } from '../entities/kinds.ts';

/** The body that a new entity starts with. */
export const bodyTemplate = (_root: string, kind: Kind): string => defaultBody(kind);
