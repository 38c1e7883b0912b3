import { expect, test } from 'vitest';
import { DeployLog } from '../../../../server/verify/targets/deploy-log.ts';

test('cuts an endless deploy log, says so, and keeps its end', () => {
  let sent = '';
  const log = new DeployLog((text) => (sent += text));
  for (let line = 1; line <= 50_000; line += 1) log.print(`Line ${line}\n`);
  const tail = log.close();
  expect(tail).toMatch(/Line 50000$/);
  expect(tail.length).toBeLessThanOrEqual(4000);
  expect(sent.slice(200_000).trim()).toBe('[Further output is not shown.]');
});
