import { once } from 'node:events';
import { Writable } from 'node:stream';
import { render } from 'ink';
import { App } from '../../components/app.tsx';
import type { UiStore } from '../../components/store/store.ts';
import { workFolder } from '../../core/automation/work/jobs.ts';
import type { Context } from '../../core/kernel/verbs/declaration.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { watchProject } from '../../core/reports/watch/watch-project.ts';
import { createHost } from './host.ts';
import { readSettings } from './settings.ts';
import { startUi } from './start.ts';
import type { Start } from './start-arguments.ts';
import { Terminal } from './terminal.ts';

const ENDING_SIGNALS = ['SIGINT', 'SIGQUIT', 'SIGTERM', 'SIGHUP'] as const;

/** Ink writes each whole frame here, and the terminal paints what changed. */
function frameSink(terminal: Terminal): NodeJS.WriteStream {
  const sink = new Writable({
    decodeStrings: false,
    write(frame: string, _encoding, done) {
      if (frame) terminal.show(frame);
      done();
    },
  });
  return Object.defineProperty(sink, 'columns', { get: () => terminal.size.columns }) as NodeJS.WriteStream;
}

function followRepository(store: UiStore): () => void {
  const watcher = watchProject(store.getState().reloadWhenIdle);
  const follow = ({ project }: Snapshot): void =>
    watcher.follow(project, project.repository && workFolder(project.repository));
  follow(store.getState().snapshot);
  const unsubscribe = store.subscribe(({ snapshot }, before) => {
    if (snapshot.project !== before.snapshot.project) follow(snapshot);
  });
  return () => {
    unsubscribe();
    watcher.close();
  };
}

/** Runs the UI until it is quit. However that happens, the terminal is left as it was found. */
export async function runSession(context: Context, snapshot: Snapshot, start: Start): Promise<void> {
  const settings = readSettings();
  const terminal = new Terminal(settings);
  const ending = new AbortController();
  const host = createHost(context, terminal, ending, snapshot.project.repository);
  const store = await startUi({ host, size: terminal.size, snapshot }, start, settings);
  const { type, quit, idle } = store.getState();

  let fatalSignal: NodeJS.Signals | undefined;
  function onSignal(signal: NodeJS.Signals): void {
    // While an editor or a signing prompt has the keyboard, ^c is meant for it.
    if (terminal.isLent && (signal === 'SIGINT' || signal === 'SIGQUIT')) return;
    fatalSignal = signal;
    quit();
  }
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  // Before Node prints a crash, which would vanish with the alternate screen.
  for (const event of ['uncaughtExceptionMonitor', 'exit']) process.on(event, () => terminal.close());
  process.stdin.on('end', quit).on('error', quit);

  // `debug` is Ink's word for whole frames at once: unthrottled, never clearing the screen, and with CI set too.
  const ink = render(<App store={store} isHurried />, {
    stdout: frameSink(terminal),
    debug: true,
    patchConsole: false,
    isScreenReaderEnabled: false,
  });
  terminal.open({ onKeys: type, onResize: (size) => store.setState({ size }) });
  ink.rerender(<App store={store} />);
  const stopFollowing = followRepository(store);
  // With no key at all, the store goes on to what the first frame did without.
  type('');
  try {
    await Promise.race([once(ending.signal, 'abort'), ink.waitUntilExit()]);
  } finally {
    terminal.close();
    stopFollowing();
    ink.unmount();
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
  }
  // A commit that is under way is seen to its end.
  await idle();
  if (fatalSignal) process.kill(process.pid, fatalSignal);
}
