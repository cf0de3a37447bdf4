import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// The compatibility cases start the built program some seven hundred times, so they run only when asked for.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'compat' ? 'test/compat/*.test.ts' : 'test/{core,components,src}/**/*.test.{ts,tsx}'],
    globalSetup: ['test/support/run-folder.ts'],
    setupFiles: ['test/support/isolate.ts'],
    // Each file gets a home folder of its own, and loading the kernel anew for each would be a tenth of the run.
    isolate: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    teardownTimeout: 120_000,
    maxWorkers: '100%',
    maxConcurrency: availableParallelism(),
    coverage: { include: ['core/**'], reporter: ['text', 'json-summary'] },
  },
}));
