/** Queues of work within this process, one for each key. */
export class Queues {
  readonly #last = new Map<string, Promise<unknown>>();

  /** Runs `work` once all earlier work with the same key has ended. */
  run<T>(key: string, work: () => Promise<T>): Promise<T> {
    const result = (this.#last.get(key) ?? Promise.resolve()).then(work);
    const ended = result.catch(() => {});
    this.#last.set(key, ended);
    void ended.then(() => this.#last.get(key) === ended && this.#last.delete(key));
    return result;
  }
}
