import { expect, test, vi } from 'vitest';
import { Queues } from '../../../server/services/queues.ts';
import { unlessCancelled } from '../../../server/services/unless-cancelled.ts';

test('a cancel ends a wait at once, and abandons no work that has begun', async () => {
  const [queues, cancel, later] = [new Queues(), new AbortController(), vi.fn()];
  const enqueue = (begin) => queues.run('key', begin);
  let finish;
  const working = unlessCancelled(cancel.signal, enqueue, () => new Promise((resolve) => (finish = resolve)));
  const waiting = unlessCancelled(cancel.signal, enqueue, later);
  await expect.poll(() => finish).toBeDefined();

  cancel.abort(new Error('Cancelled'));
  await expect(waiting).rejects.toThrow('Cancelled');
  finish('done');
  expect(await working).toBe('done');
  await enqueue(async () => {});
  expect(later).not.toHaveBeenCalled();
});
