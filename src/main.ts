import { processConsole } from './cli/console.ts';
import { runCommandLine } from './cli/run.ts';

// The reader went away, as in `aiwf status | head -1`.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

process.exitCode = await runCommandLine(process.argv.slice(2), processConsole());
