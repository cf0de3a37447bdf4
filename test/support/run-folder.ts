import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Everything that the tests write goes under one folder, which is deleted when the run ends. */
export function setup({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'aiwf-test-')));
  provide('runFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
