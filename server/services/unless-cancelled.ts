/**
 * Puts `work` in a queue by way of `enqueue`. An abort ends the wait at once, however long those ahead take, and the
 * work is then never begun. Work that has begun is never abandoned: it must heed the signal itself.
 */
export function unlessCancelled<T>(
  signal: AbortSignal | undefined,
  enqueue: (begin: () => Promise<T>) => Promise<T>,
  work: () => Promise<T>,
): Promise<T> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const leave = (): void => reject(signal?.reason as Error);
    signal?.addEventListener('abort', leave, { once: true });
    enqueue(async () => {
      signal?.removeEventListener('abort', leave);
      signal?.throwIfAborted();
      return work();
    }).then(resolve, reject);
  });
}
