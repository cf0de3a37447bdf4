// Preloaded into the program: makes its pipes pass for a terminal of $COLUMNS by $LINES, and reports its use on SIGUSR2.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true, columns: Number(process.env.COLUMNS), rows: Number(process.env.LINES) });
process.on('SIGUSR2', () => {
  require('node:v8').setFlagsFromString('--expose-gc');
  require('node:vm').runInNewContext('gc')();
  const { user, system } = process.cpuUsage();
  process.stderr.write(JSON.stringify({ heap: process.memoryUsage().heapUsed, cpu: user + system }));
});
