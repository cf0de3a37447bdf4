import { createRequire } from 'node:module';

// The packages with native code or WebAssembly stay out of the bundle, so they are found from wherever it is.
export const installed: NodeJS.Require = createRequire(import.meta.url);
