import { afterAll, vi } from 'vitest';

// The server's test files share their workers, so none may leave its stubs to the next.
afterAll(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});
