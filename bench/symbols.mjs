// Measures the symbol index. By itself, after a build: node bench/symbols.mjs [folder of source files]
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const SOURCE = /\.(?:[mc]?[jt]s|[jt]sx|go|pyi?|rs|java|cs)$/;
const PACKAGES = ['@modelcontextprotocol/sdk', '@types/node', 'ajv', 'es-toolkit', 'execa', 'ink', 'yaml', 'zod'];
const REPORT_MEMORY = `data:text/javascript,${encodeURIComponent(
  "process.on('exit', () => process.stderr.write(String(process.resourceUsage().maxRSS)))",
)}`;

function copyAsRepository(folders, root) {
  const filter = (path) => basename(path) !== '.git' && (SOURCE.test(path) || statSync(path).isDirectory());
  for (const folder of folders) cpSync(folder, join(root, 'code', basename(folder)), { recursive: true, filter });
  writeFileSync(join(root, 'aiwf.yaml'), '');
  const git = (...args) => execFileSync('git', args, { cwd: root, stdio: 'ignore' });
  git('init');
  git('config', 'user.name', 'Dev');
  git('config', 'user.email', 'dev@example.com');
  git('config', 'core.excludesFile', '');
}

/**
 * Indexes a copy of the source files in `folders` from nothing, links a gap to a symbol, changes that symbol's file,
 * and checks the link. Times are of the whole process.
 */
export function measureSymbols({
  folders = PACKAGES.map((name) => here(`../node_modules/${name}`)),
  program = here('../dist/aiwf.js'),
} = {}) {
  const root = mkdtempSync(join(tmpdir(), 'aiwf-bench-'));
  const aiwf = (...args) => {
    const started = performance.now();
    const command = ['--import', REPORT_MEMORY, program, ...args, '--format=json'];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: root, encoding: 'utf8' });
    if (status !== 0) throw new Error(`aiwf ${args.join(' ')} exited ${status}\n${stdout}${stderr}`);
    const kilobytes = Number(/\d+$/.exec(stderr)?.[0]);
    return { ...JSON.parse(stdout), seconds: (performance.now() - started) / 1000, megabytes: kilobytes / 1024 };
  };
  try {
    copyAsRepository(folders, root);
    const index = aiwf('symbols', '--limit=1');
    const { files, parsed, skipped, total_count, symbols } = index.result;
    const [{ file, name }] = symbols;
    aiwf('add', 'gap', '--title=Measure', '--body=Text.');
    aiwf('link', 'add', 'G-0001', 'implemented_by', `${file}#${name}`);
    appendFileSync(join(root, file), '\n\n');
    const check = aiwf('link', 'list', '--check');
    return {
      files,
      parsed,
      skipped,
      symbols: total_count,
      seconds: index.seconds,
      filesPerSecond: files / index.seconds,
      peakMegabytes: index.megabytes,
      parsedByCheck: check.metadata.parsed,
      checkSeconds: check.seconds,
    };
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folders = process.argv.slice(2);
  console.log(measureSymbols(folders.length > 0 ? { folders } : {}));
}
