/**
 * Waits, or stops waiting as soon as the signal aborts.
 * @param {number} ms
 * @param {AbortSignal | null} [signal]
 * @returns {Promise<void>}
 */
export function pause(ms, signal) {
  return new Promise((resolve) => {
    const end = () => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    };
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
    if (signal?.aborted) end();
  });
}

/**
 * Doubles with each failure, up to 16 times the first wait.
 * @param {number} failures
 * @param {number} [firstMs]
 * @returns {number} Milliseconds.
 */
export function backOff(failures, firstMs = 250) {
  return firstMs * 2 ** Math.min(failures, 4);
}
