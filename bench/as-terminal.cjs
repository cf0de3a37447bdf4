// Preloaded by tui.mjs: makes the program's pipes pass for a terminal of 120x40, and reports the heap on SIGUSR2.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true, columns: 120, rows: 40 });
process.on('SIGUSR2', () => {
  require('node:v8').setFlagsFromString('--expose-gc');
  require('node:vm').runInNewContext('gc')();
  const { user, system } = process.cpuUsage();
  process.stderr.write(JSON.stringify({ heap: process.memoryUsage().heapUsed, cpu: user + system }));
});
