import { spawn } from 'node:child_process';
import type { Writable } from 'node:stream';
import { fileURLToPath } from 'node:url';
import { childEnvironment } from '../environment.ts';
import { signalTree } from './end-tree.ts';
import type { Tree } from './find-tree.ts';
import { tsxArguments } from './tsx-arguments.ts';

// Remembers the last list that it was sent. The pipe closes however Meetloop ends, kill -9 included.
const SCRIPT = 'last="[]"; while read -r line; do last=$line; done; [ "$last" = "[]" ] || exec "$@" "$last"';

const trees = new Set<Tree>();
let watchdog: Writable | null = null;

// Not signal-exit: it would end Meetloop at the first Ctrl+C, before running jobs have saved their work.
process.once('exit', () => {
  for (const tree of trees) signalTree(tree, 'SIGTERM');
});

/** Sees that a tree does not outlive Meetloop. Returns the function to call once it has ended. */
export function watchTree(tree: Tree): () => void {
  trees.add(tree);
  sendList();
  return () => {
    trees.delete(tree);
    sendList();
  };
}

function sendList(): void {
  // On Windows, Node puts its children in a job object, which ends them with their parent.
  if (process.platform === 'win32') return;
  watchdog ??= startWatchdog();
  watchdog.write(`${JSON.stringify([...trees])}\n`);
}

function startWatchdog(): Writable {
  const program = fileURLToPath(new URL('end-orphans.ts', import.meta.url));
  const child = spawn('/bin/sh', ['-c', SCRIPT, 'meetloop-watchdog', process.execPath, ...tsxArguments(), program], {
    cwd: '/',
    env: childEnvironment(),
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  });
  const forget = (): void => {
    if (watchdog === child.stdin) watchdog = null;
  };
  child.on('error', forget).on('exit', forget).unref();
  return child.stdin.on('error', forget);
}
