import path from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { deployToAzure } from '../../../../server/services/previews/azure-preview.ts';
import { serveCommand } from '../../../../server/services/previews/command-preview.ts';
import { serveStatic } from '../../../../server/services/previews/static-preview.ts';
import { reachUrl } from '../../../../server/services/previews/url-preview.ts';
import { tempFolder, writeFiles } from '../../../support/folders.js';
import { scriptedAzd } from '../../../support/scripted-azd.js';

const SERVER = `const [port = process.env.PORT, host = process.env.HOST] = process.argv.slice(2);
const server = require('http').createServer((_, response) => {
  response.setHeader('content-type', 'text/html').end(require('fs').readFileSync('index.html'));
}).listen(Number(port), host, () => console.log('http://localhost:' + server.address().port));`;

afterEach(() => vi.unstubAllEnvs());

function siteRequest(signal = new AbortController().signal) {
  const folder = writeFiles(tempFolder(), { 'index.html': '<h1>Shop</h1>', 'server.cjs': SERVER });
  const said = [];
  return { folder, signal, said, print: (text) => said.push(text), notice: (text) => said.push(text) };
}

async function stoppedLater(starting) {
  const preview = await starting;
  onTestFinished(() => preview.stop());
  return preview;
}

const hosted = async ({ folder }) => (await stoppedLater(serveStatic(folder))).url;
const pageAt = async (url) => (await fetch(url)).text();

function useAzd(answers) {
  const azd = scriptedAzd(answers);
  vi.stubEnv('PATH', `${azd.folder}${path.delimiter}${process.env.PATH}`);
  return azd;
}

const onAzure = (answers) => async (request) => {
  useAzd(answers(await hosted(request)));
  return deployToAzure('staging', request);
};
const services = (all) => ({ json: { services: all } });

describe.each([
  ['static files', false, ({ folder }) => serveStatic(folder)],
  ['a command', false, (request) => serveCommand({ command: 'node server.cjs' }, request)],
  ['a command that picks its own port', false, (request) => serveCommand({ command: 'node server.cjs 0' }, request)],
  ['a URL', true, async (request) => reachUrl(await hosted(request), request)],
  [
    'Azure',
    true,
    onAzure((location) => ({ deploy: services({ web: { artifacts: [{ kind: 'endpoint', location }] } }) })),
  ],
  [
    'an older azd with two services',
    true,
    onAzure((url) => ({ deploy: services({ api: { endpoints: [`${url}api`] }, web: { endpoints: [url] } }) })),
  ],
  [
    'an azd that names the address only when asked',
    true,
    onAzure((ingressUrl) => ({ show: services({ web: { ingressUrl } }) })),
  ],
])('%s', (_, remote, start) => {
  test('answers on return, outlives its job, and stops only what Meetloop started', async () => {
    const job = new AbortController();
    const preview = await stoppedLater(start(siteRequest(job.signal)));
    job.abort();
    expect(await pageAt(preview.url)).toBe('<h1>Shop</h1>');
    expect(Boolean(preview.remote)).toBe(remote);
    await preview.stop();
    expect(await pageAt(preview.url).catch(() => 'down')).toBe(remote ? '<h1>Shop</h1>' : 'down');
  });
});

test('says at once that a command ended, with its exit code', async () => {
  const starting = serveCommand({ command: 'exit 3' }, siteRequest());
  await expect(starting).rejects.toMatchObject({ code: 'preview-exited', message: expect.stringContaining('code 3') });
});

test('gives up on a command that never listens', async () => {
  const starting = serveCommand({ command: 'read never', readySeconds: 0.2 }, siteRequest());
  await expect(starting).rejects.toMatchObject({ code: 'preview-not-ready' });
});

test('refuses a URL that is down', async () => {
  const request = siteRequest();
  const gone = await serveStatic(request.folder);
  await gone.stop();
  await expect(reachUrl(gone.url, request)).rejects.toThrow('nothing is listening there');
});

test.each([
  ['signed out', 'staging', { auth: { json: { status: 'unauthenticated' } } }, 'azd auth login'],
  ['given a mistyped environment', 'stagin', {}, 'Choose one of staging'],
])('deploys nothing to Azure when %s', async (_, environment, answers, remedy) => {
  const azd = useAzd(answers);
  await expect(deployToAzure(environment, siteRequest())).rejects.toMatchObject({
    remedy: expect.stringContaining(remedy),
  });
  expect(azd.calls().join()).not.toContain('deploy');
});

test('shows what azd said when it fails, and the command that mends it', async () => {
  const azd = useAzd({ deploy: { exit: 1, stderr: 'ERROR: infrastructure has not been provisioned' } });
  const request = siteRequest();
  await expect(deployToAzure('staging', request)).rejects.toMatchObject({
    remedy: expect.stringContaining('azd provision'),
  });
  expect(request.said.at(-1)).toBe('ERROR: infrastructure has not been provisioned\n');
  expect(azd.calls().at(-1)).toBe('deploy --all -e staging --no-prompt --output json');
});

test('warns of a command that serves .git', async () => {
  const request = siteRequest();
  writeFiles(request.folder, { '.git': 'gitdir: elsewhere', 'server.cjs': SERVER.replace('index.html', '.git') });
  await stoppedLater(serveCommand({ command: 'node server.cjs' }, request));
  expect(request.said.join()).toContain('serves dotfiles');
});
