import PQueue from 'p-queue';

/**
 * Works on rows in parallel under a limit, and returns their outcomes in order. After a failure or an abort no further
 * row starts, and it throws only once the rows in progress have ended, so that none outlives its job.
 */
export async function eachRow<Row, Outcome>(
  rows: Row[],
  { concurrency, signal }: { concurrency: number; signal: AbortSignal },
  work: (row: Row) => Promise<Outcome>,
): Promise<Outcome[]> {
  const queue = new PQueue({ concurrency });
  const outcomes: Outcome[] = [];
  const failures: unknown[] = [];
  for (const [index, row] of rows.entries()) {
    void queue.add(async () => {
      try {
        signal.throwIfAborted();
        outcomes[index] = await work(row);
      } catch (error) {
        failures.push(error);
        queue.clear();
      }
    });
  }
  await queue.onIdle();
  if (failures.length > 0) throw failures[0];
  return outcomes;
}
