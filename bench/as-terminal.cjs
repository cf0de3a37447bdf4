// Preloaded into the program: makes its pipes pass for a terminal of $COLUMNS by $LINES, and reports its use on SIGUSR2.
Object.assign(process.stdin, { isTTY: true, setRawMode: () => process.stdin });
Object.assign(process.stdout, { isTTY: true, columns: Number(process.env.COLUMNS), rows: Number(process.env.LINES) });
process.on('SIGUSR2', () => process.stderr.write(JSON.stringify(process.resourceUsage())));
