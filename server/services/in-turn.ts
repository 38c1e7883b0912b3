const queues = new Map<string, Promise<unknown>>();

/** Runs `work` once all earlier work with the same key has ended, within this process. */
export function inTurn<T>(key: string, work: () => Promise<T>): Promise<T> {
  const result = (queues.get(key) ?? Promise.resolve()).then(work);
  const ended = result.catch(() => {});
  queues.set(key, ended);
  void ended.then(() => queues.get(key) === ended && queues.delete(key));
  return result;
}
