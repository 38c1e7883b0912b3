import fs from 'node:fs';
import path from 'node:path';
import readline from 'node:readline';
import { execa } from 'execa';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { PROJECT } from '../../scripts/setup/project.js';
import { launchBrowser } from '../../server/services/browser/launch-browser.ts';
import { apiClient } from '../support/api-client.js';
import { cleanEnv, tempFolder } from '../support/folders.js';
import { WAYS_TO_INSTALL } from './ways-to-install.js';

const NEW_WORDING = 'Fresh from the oven';

describe.each(Object.keys(WAYS_TO_INSTALL))('installed from %s', (way) => {
  let installed, meetloop, stampsAtFirst, server, link, api;

  beforeAll(async () => {
    let command;
    ({ installed, command } = await WAYS_TO_INSTALL[way]());
    for (const file of filesIn(path.join(installed, 'examples'))) fs.chmodSync(file, 0o444);
    stampsAtFirst = stampsIn(installed);

    const options = { cwd: tempFolder(), env: cleanEnv(), extendEnv: false, reject: false };
    meetloop = (...args) => execa(command, args, options);
    server = meetloop('--port', '0', '--no-open');
    link = await printedLink(server);
    api = apiClient({ url: link.origin, token: link.hash.replace('#token=', '') });
  });

  afterAll(async () => {
    server?.kill();
    await server;
  });

  test('serves every file of the page', async () => {
    const page = path.join(PROJECT, 'public');
    const names = filesIn(page).map((file) => path.relative(page, file).replaceAll(path.sep, '/'));
    expect(names).toContain('vendor/eventsource-parser.js');

    const TYPES = { '.js': 'javascript', '.css': 'css', '.html': 'html', '.svg': 'svg' };
    for (const name of names) {
      const response = await fetch(new URL(name, link));
      await response.arrayBuffer();
      expect([name, response.status]).toEqual([name, 200]);
      expect(response.headers.get('content-type'), name).toContain(TYPES[path.extname(name)]);
    }
  });

  test('shows the example’s requirements in a browser, with nothing missing from the page', async () => {
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    const faults = [];
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('response', (response) => response.status() >= 400 && faults.push(response.url()));

    await page.goto(link.href);
    await page.getByRole('button', { name: 'Try the example' }).click();
    await page.locator('tr.row', { hasText: NEW_WORDING }).waitFor();
    expect(faults).toEqual([]);
  });

  test('takes the example through all four stages, and exports the run', async () => {
    const { id } = await api.json('POST', '/api/example');
    await api.stream('GET', `/api/analyze?run=${id}`);
    const site = (await api.snapshot(id)).repo.path;
    // The installed example is read-only here, and its copy must not be.
    expect(fs.statSync(path.join(site, 'index.html')).mode & 0o200).toBe(0o200);

    const meeting = path.join(installed, 'examples/meeting.vtt');
    const { stdout, stderr } = await meetloop('run', meeting, '--repo', site, '--yes', '--json');
    expect(stdout, stderr).not.toBe('');
    expect(stderr).not.toMatch(/Warning/);
    const run = JSON.parse(stdout);
    const ofWording = (records) => records.find(({ id }) => id === wording.id);
    const wording = run.requirements.find(({ text }) => text.includes(NEW_WORDING));
    expect(ofWording(run.gaps)).toMatchObject({ hasGap: true });
    expect(ofWording(run.dispatches)).toMatchObject({ agent: 'local', commit: expect.any(String) });
    expect(ofWording(run.results)).toMatchObject({ verdict: 'pass', baseline: 'fail' });

    // These two read files of the package that no import names.
    for (const format of ['html', 'spec']) {
      const response = await api.request('GET', `/api/runs/${run.id}/reports/${format}`);
      expect(await response.text()).toContain(NEW_WORDING);
    }
  });

  test('reads a Word transcript, which takes a child process', async () => {
    const file = path.join(PROJECT, 'tests/fixtures/transcripts/teams-new.docx');
    const { stdout, stderr } = await meetloop('transcript', file, '--json');
    expect(stdout, stderr).not.toBe('');
    expect(JSON.parse(stdout).turns.length).toBeGreaterThan(1);
  });

  test('ends without a warning, having written nothing into the package', async () => {
    server.kill();
    expect((await server).stderr).not.toMatch(/Warning|Error/);
    expect(stampsIn(installed)).toEqual(stampsAtFirst);
  });
});

async function printedLink(server) {
  for await (const line of readline.createInterface({ input: server.stdout })) {
    const link = /http:\/\/127\.0\.0\.1:\d+\/#token=\S+/.exec(line);
    if (link) return new URL(link[0]);
  }
  throw new Error(`Meetloop ended without printing its link: ${(await server).stderr}`);
}

function filesIn(folder) {
  return fs
    .readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name));
}

function stampsIn(folder) {
  return Object.fromEntries(filesIn(folder).map((file) => [file, fs.statSync(file).mtimeMs]));
}
