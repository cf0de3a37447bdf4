import { posix } from 'node:path';
import type { Mapping } from '../../platform/documents/values.ts';
import { canonicalId } from '../entities/ids.ts';
import { FIELDS_FOLDER } from '../project/layout.ts';

export const FIELDS_PATH: RegExp = /^\.aiwf\/fields\/(?:ADR|[EMGDC])-\d+\.yaml$/;

/** What we know about an entity beyond the front matter that the Go tool accepts. */
export interface FieldsRecord {
  /** The entity's. */
  id: string;
  /** Fields by name, beside `rank` (the place in the queue) and `source` (what a migration kept). */
  values: Mapping;
  path: string;
}

export const fieldsPath = (id: string): string => `${FIELDS_FOLDER}/${id}.yaml`;

export const idOfFields = (path: string): string => canonicalId(posix.basename(path, '.yaml'));

export const readFields = (path: string, values: Mapping): FieldsRecord => ({
  id: idOfFields(path),
  values,
  path,
});
