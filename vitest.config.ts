import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// The compatibility cases start the built program some seven hundred times, so they run only when asked for.
export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'compat' ? 'test/compat/*.test.ts' : 'test/{unit,integration,ui}/**/*.test.{ts,tsx}'],
    setupFiles: ['test/support/isolate.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    maxConcurrency: availableParallelism(),
    coverage: { include: ['core/**'], reporter: ['text', 'json-summary'] },
  },
}));
