import fs from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../support/server.js';

test('saves valid settings, applies them at once, and keeps them when new ones are refused', async () => {
  const api = await startServer();
  onTestFinished(api.stop);
  const model = { provider: 'openai-compatible', baseUrl: api.url, name: 'small' };
  const { file } = await api.json('PUT', '/api/settings', { settings: { model } });
  expect((await api.json('GET', '/api/info')).engines.meet).toContain('small');

  const refused = await api.json('PUT', '/api/settings', { settings: { model: { ...model, apiKeyEnv: 'sk-secret' } } });
  expect([refused.status, refused.error.message]).toEqual([400, expect.stringContaining('apiKeyEnv')]);
  expect(JSON.parse(fs.readFileSync(file, 'utf8')).model).toEqual(model);
});
