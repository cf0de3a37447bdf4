import { execFileSync, spawn } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runCommandLine } from '../../src/cli/run.ts';

/** The built program, for tests that need a real process. `npm test` builds it first. */
export const PROGRAM = fileURLToPath(new URL('../../dist/aiwf.js', import.meta.url));

/** An empty folder that is deleted when the run ends. */
export const scratchFolder = (name = 'scratch') => mkdtempSync(join(homedir(), `${name}-`));

/** Splits at spaces, except inside single quotes. Pass a list for anything trickier. */
const wordsOf = (command) =>
  Array.isArray(command) ? command : [...command.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word);

export const entityFile = (id, title, status, more = '', body = '\nText.\n') =>
  `---\nid: ${id}\ntitle: ${title}\nstatus: ${status}\n${more && `${more}\n`}---\n${body}`;

/** A real git repository in a temporary folder, and the command line to work on it. */
export class TestProject {
  constructor(readonly root: string) {}

  /** A repository with no commit and no files. */
  static empty() {
    const project = new TestProject(scratchFolder('project'));
    project.git('init -q --template=');
    return project;
  }

  /** A repository with an `aiwf.yaml` and the given files, committed. */
  static create(files = {}) {
    const project = TestProject.empty();
    for (const [path, content] of Object.entries({ 'aiwf.yaml': '', ...files })) project.write(path, content);
    return project.commitAll('Start the project');
  }

  /** Runs a command line in this process. `columns` makes standard output a terminal. */
  async run(command, { input = '', columns = undefined, cwd = this.root, env = {} } = {}) {
    const written = { stdout: '', stderr: '' };
    const output = (name) => ({
      write: (text) => {
        written[name] += text;
      },
      isTTY: columns !== undefined,
      columns,
    });
    const console = {
      cwd,
      env,
      stdout: output('stdout'),
      stderr: output('stderr'),
      readStandardInput: async () => input,
    };
    const exit = await runCommandLine(wordsOf(command), console);
    return { exit, ...written };
  }

  /** Runs commands that must succeed, and gives the last one's output. */
  async ok(...commands) {
    let last = '';
    for (const command of commands) {
      const { exit, stdout, stderr } = await this.run(command);
      if (exit !== 0) throw new Error(`aiwf ${command} exited ${exit}\n${stdout}${stderr}`);
      last = stdout;
    }
    return last;
  }

  /** The envelope of a command, whether or not it succeeds. */
  async json(command, options = {}) {
    return JSON.parse((await this.run([...wordsOf(command), '--format=json'], options)).stdout);
  }

  /** Runs a command that must fail and change nothing, and gives its exit status and standard error. */
  async refusal(command) {
    const state = () => this.git('status --porcelain=v2 --branch --untracked-files=all');
    const before = state();
    const { exit, stderr } = await this.run(command);
    if (exit === 0) throw new Error(`aiwf ${command} was not refused`);
    if (state() !== before) throw new Error(`aiwf ${command} failed, yet changed something:\n${state()}`);
    return { exit, stderr };
  }

  /** Runs the built program in a process of its own. */
  spawn(command, options = {}) {
    const child = spawn(process.execPath, [PROGRAM, ...wordsOf(command)], { cwd: this.root, ...options });
    const written = { stdout: '', stderr: '' };
    child.stdout.on('data', (chunk) => {
      written.stdout += chunk;
    });
    child.stderr.on('data', (chunk) => {
      written.stderr += chunk;
    });
    const ended = new Promise((resolve) => child.on('close', (exit) => resolve({ exit, ...written })));
    return Object.assign(ended, { child });
  }

  git(command) {
    return execFileSync('git', wordsOf(command), { cwd: this.root, encoding: 'utf8', stdio: 'pipe' }).trimEnd();
  }

  commitAll(message = 'Edit by hand') {
    this.git('add -A');
    this.git(['commit', '-q', '--allow-empty', '--no-verify', '-m', message]);
    return this;
  }

  clone() {
    const copy = new TestProject(scratchFolder('clone'));
    copy.git(['clone', '-q', '--template=', this.root, '.']);
    return copy;
  }

  addWorktree(branch) {
    const sibling = new TestProject(scratchFolder('worktree'));
    this.git(['worktree', 'add', '-q', '-b', branch, sibling.root]);
    return sibling;
  }

  write(path, content, mode = undefined) {
    mkdirSync(dirname(this.path(path)), { recursive: true });
    writeFileSync(this.path(path), content, { mode });
    return this;
  }

  hook(name, script) {
    return this.write(`.git/hooks/${name}`, `#!/bin/sh\n${script}\n`, 0o755);
  }

  /** The files under the git directory that may be deleted at any time. */
  caches() {
    const folder = this.path('.git/aiwf');
    return readdirSync(folder).flatMap((name) => (/\.(cache|sqlite)$/.test(name) ? join(folder, name) : []));
  }

  dropCaches() {
    for (const file of this.caches()) rmSync(file);
  }

  path = (path) => join(this.root, path);
  read = (path) => readFileSync(this.path(path), 'utf8');
  has = (path) => existsSync(this.path(path));
  head = () => this.git('rev-parse HEAD');
  /** Newest first. */
  subjects = () => this.git('log --format=%s').split('\n');
  trailers = (commit = 'HEAD') => this.git(['log', '-1', '--format=%(trailers:unfold)', commit]).split('\n');
  /** Empty when the work tree is clean. */
  uncommitted = () => this.git('status --porcelain --untracked-files=all');
  errors = async () => (await this.json('check')).findings.filter(({ severity }) => severity === 'error');
}
