import { mkdtempSync, realpathSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Everything that the tests write goes under one folder, which is deleted when the run ends. */
export function setup({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'aiwf-test-')));
  provide('runFolder', folder);
  // It takes many seconds, during which the workers must still be able to say that they have stopped.
  return () => rm(folder, { recursive: true, force: true, maxRetries: 3 });
}
