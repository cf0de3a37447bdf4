import { createRequire } from 'node:module';

// The packages with native code or WebAssembly stay out of the bundle, so they are found from wherever it is.
// They are the only `dependencies`: what the bundle holds is a devDependency, and is not installed a second time.
export const installed: NodeJS.Require = createRequire(import.meta.url);
