import { afterEach, expect, test, vi } from 'vitest';
import { loadLog } from '../../../public/js/api/follow-run.js';
import { RunLog, streamOf, wire } from './run-log.js';

afterEach(() => vi.unstubAllGlobals());

test('loads a log even when no connection lasts for the whole of it', async () => {
  const { events } = new RunLog().meet();
  vi.stubGlobal('fetch', async (url, { headers }) => {
    const after = Number(headers.get('Last-Event-ID'));
    const next = wire(events.slice(after, after + 2));
    return streamOf([next], { headers: { 'Meetloop-Last-Seq': String(events.length) } });
  });
  expect(await loadLog('run-1', AbortSignal.timeout(30_000))).toEqual(events);
});
