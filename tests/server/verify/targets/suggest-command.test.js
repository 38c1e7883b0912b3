import { expect, test } from 'vitest';
import { suggestCommand } from '../../../../server/verify/targets/suggest-command.ts';

test.each([
  [{ dev: 'next dev' }, 'pnpm-lock.yaml', 'pnpm run dev --hostname 127.0.0.1 --port {port}'],
  [{ dev: 'tsc && DEBUG=1 astro dev' }, 'package-lock.json', 'npm run dev -- --host 127.0.0.1 --port {port}'],
  [{ start: 'react-scripts start' }, 'yarn.lock', 'yarn run start'],
  [{ dev: 'concurrently "vite" "node api"' }, '', 'npm run dev'],
  [{ test: 'vitest' }, '', undefined],
])('suggests a way to start %j', (scripts, lock, command) => {
  expect(suggestCommand(JSON.stringify({ scripts }), [lock])?.command).toBe(command);
});

test('suggests nothing for a broken package.json', () => {
  expect(suggestCommand('{', [])).toBeNull();
});
