import { assemble } from './assemble.ts';
import type { Footing } from './definition/source-file.ts';

/** All that decides what a workflow does, each once: its own file, then templates, scripts, prompts, callees and plugins. */
export const filesBehind = (root: string, workflow: string): Footing[] => [
  ...new Map(assemble({ root }, workflow).footing.map((file) => [file.path, file])).values(),
];
