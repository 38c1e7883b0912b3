import { expect, test } from 'vitest';
import { ActivityLog } from '../../../server/build/local/activity-log.ts';

test('cuts an endless log, says so, and keeps its end', () => {
  const sent = [];
  const log = new ActivityLog((activity) => sent.push(activity));
  for (let line = 1; line <= 3000; line += 1) log.step(`Line ${line}`);
  expect(log.close()).toMatch(/Line 3000$/);
  expect(sent.slice(1000).map(({ text }) => text)).toEqual([
    expect.stringContaining('cut here'),
    expect.stringMatching(/Line 3000$/),
  ]);
});
