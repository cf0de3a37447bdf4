import type { Source } from '../item.ts';
import type { Reader } from './reader.ts';

export interface Adapter {
  /** Where the source is, at or in a path. An adapter that was asked for by name may be less particular. */
  locate(path: string, options: { wasNamed: boolean }): string | undefined;
  read(reader: Reader): Source;
}
