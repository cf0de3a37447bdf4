// Lets `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/esbuild')) {
  process.exitCode = spawnSync('npm', ['ci', '--include=dev', '--ignore-scripts'], { stdio: 'inherit' }).status ?? 1;
}
