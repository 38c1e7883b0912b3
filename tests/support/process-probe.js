// Loaded into a real server with `--expose-gc --import`. On SIGUSR2 it prints a line about what the server holds.
let subscriptions;

process.on('SIGUSR2', async () => {
  if (subscriptions === undefined) await countSubscriptions();
  // Buffers that one collection finds are freed by the next.
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  console.log(JSON.stringify({ subscriptions, megabytes: (heapUsed + arrayBuffers) / 2 ** 20 }));
});

async function countSubscriptions() {
  subscriptions = 0;
  const { prototype } = (await import('../../server/runs/event-log.ts')).EventLog;
  const { watch } = prototype;
  prototype.watch = function (...args) {
    const unwatch = watch.apply(this, args);
    subscriptions += 1;
    return () => {
      subscriptions -= 1;
      unwatch();
    };
  };
}
