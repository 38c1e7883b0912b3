/** Gives `work` a signal that also fires after `seconds`, and then throws `late` whatever `work` makes of it. */
export async function withTimeout<T>(
  { seconds, signal, late }: { seconds: number; signal: AbortSignal; late: Error },
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(late), seconds * 1000);
  try {
    const outcome = await work(AbortSignal.any([signal, deadline.signal]));
    deadline.signal.throwIfAborted();
    return outcome;
  } catch (error) {
    throw deadline.signal.aborted && !signal.aborted ? late : error;
  } finally {
    clearTimeout(timer);
  }
}
