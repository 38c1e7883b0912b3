/** Browsers allow six connections per origin, over all tabs. The other three stay free for polls and actions. */
const SLOTS = 3;

/**
 * Runs a long-lived stream, if this origin's tabs have a connection to spare for one.
 * @param {() => Promise<void>} stream
 * @returns {Promise<boolean>} False when every slot is taken, and the stream never began.
 */
export async function withStreamSlot(stream) {
  const run = () => stream().then(() => true);
  if (!navigator.locks) return run();
  for (let slot = 0; slot < SLOTS; slot++) {
    const name = `meetloop-stream-${slot}`;
    if (await navigator.locks.request(name, { ifAvailable: true }, async (lock) => lock !== null && run())) return true;
  }
  return false;
}
