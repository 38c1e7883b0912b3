import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { z } from 'zod';
import { agentPresets } from '../../../../server/services/agent/presets.ts';
import { unattendedAnswer } from '../../../../server/services/agent/permissions.ts';
import { runAgent } from '../../../../server/services/agent/run-agent.ts';
import { chosenModel, transcriptDestination } from '../../../../server/workflow/chosen-model.ts';
import { tempFolder } from '../../../support/folders.js';
import { isRunning, scriptedAgent } from '../../../support/scripted-agent.js';

const { signal } = new AbortController();
const run = (settings, task) =>
  runAgent({ settings, folder: tempFolder(), brief: 'Do it.', signal, onActivity() {}, ...task });

afterEach(() => vi.unstubAllEnvs());

test('a plain agent reads its brief in its folder, or is free not to', async () => {
  const folder = tempFolder();
  await run({ protocol: 'plain', command: ['tee', 'brief.txt'] }, { folder });
  expect(fs.readFileSync(path.join(folder, 'brief.txt'), 'utf8')).toBe('Do it.');
  const deaf = { protocol: 'plain', command: ['echo', 'Done'] };
  expect(await run(deaf, { brief: 'x'.repeat(1_000_000) })).toEqual({ summary: 'Done' });
  await expect(run({ protocol: 'plain', command: ['false'] })).rejects.toThrow('false ended with exit code 1');
});

test('says so when an ACP agent sends a message that never ends', async () => {
  await expect(run({ protocol: 'acp', command: ['cat', '/dev/zero'] })).rejects.toThrow('over the limit of 32 MB');
});

test("shows an ACP agent's plan, whole messages and tool calls, and leaves nothing running", async () => {
  const agent = scriptedAgent([
    { plan: ['Edit'] },
    { say: 'I will edit the page.' },
    { tool: { title: 'Edit index.html' } },
    { linger: 'detached' },
    { tool: { status: 'completed' } },
    { say: 'All done now.' },
  ]);
  const entries = new Map();
  const { summary } = await run(agent.settings, { onActivity: (entry) => entries.set(entry.key, entry) });
  expect(summary).toBe('All done now.');
  expect([...entries.values()]).toMatchObject([
    { kind: 'plan', text: '· Edit' },
    { kind: 'message', text: 'I will edit the page.' },
    { kind: 'tool', text: 'Edit index.html', status: 'completed' },
    { kind: 'message', text: 'All done now.' },
  ]);
  const [{ pid, children }] = agent.turns();
  expect([pid, ...children].map(isRunning)).toEqual([false, false]);
});

test('asks with the real command, also when it came earlier, and answers by kind', async () => {
  const agent = scriptedAgent([
    { tool: { title: 'Look around', rawInput: { command: ['rm', 'my notes'] } } },
    { ask: { toolCallId: 'tool' } },
    { ask: 'npm test' },
  ]);
  const askPermission = vi.fn().mockResolvedValueOnce('reject_always').mockResolvedValueOnce('allow_once');
  await run(agent.settings, { askPermission });
  expect(askPermission.mock.calls.map(([{ command }]) => command)).toEqual(['rm "my notes"', 'npm test']);
  expect(agent.turns()[0].answers).toEqual(['reject_once', 'allow_once']);
});

test('unattended, allows edits inside the worktree and nothing else', async () => {
  const folder = tempFolder();
  fs.symlinkSync(tempFolder(), path.join(folder, 'link'));
  const edit = (file) => ({ ask: { title: 'Edit', kind: 'edit', locations: [{ path: file }] } });
  const refused = [
    ...['../a', `${folder}-other/a`, 'link/a', '.git'].map(edit),
    { ask: { title: 'Edit something', kind: 'edit' } },
    { ask: { ...edit('a').ask, rawInput: { command: 'ls' } } },
    { ask: 'npm test' },
  ];
  const agent = scriptedAgent([edit(path.join(folder, 'new/page.html')), ...refused]);
  await run(agent.settings, { folder, askPermission: async (asked) => unattendedAnswer(undefined, asked, folder) });
  expect(agent.turns()[0].answers).toEqual(['allow_once', ...refused.map(() => 'reject_once')]);
  expect(unattendedAnswer('allow', {}, folder)).toBe('allow_once');
  expect(unattendedAnswer('deny', { paths: ['a'] }, folder)).toBe('reject_once');
});

test('cancels an agent that waits for a permission', async () => {
  const agent = scriptedAgent([{ linger: true }, { ask: 'npm test' }]);
  const cancel = new AbortController();
  const askPermission = () => new Promise(() => cancel.abort(new Error('Cancelled')));
  await expect(run(agent.settings, { signal: cancel.signal, askPermission })).rejects.toThrow('Cancelled');
  expect(agent.turns()[0].children.map(isRunning)).toEqual([false]);
});

test.each([
  ['agent-signed-out', { needsSignIn: true }, 'not signed in'],
  ['agent-version-unsupported', { protocolVersion: 2 }, 'version 2'],
  ['agent-crashed', [{ linger: true }, { crash: 'Out of memory' }], 'code 3 before it had finished: Out of memory'],
  ['agent-failed', [{ fail: 'No credit' }], 'No credit'],
  ['agent-refused', [{ stop: 'refusal' }], 'refused'],
  ['agent-stopped', [{ stop: 'max_tokens' }], 'limit'],
])('explains %s', async (code, script, words) => {
  const failure = { code, message: expect.stringContaining(words) };
  await expect(run(scriptedAgent(script).settings)).rejects.toMatchObject(failure);
});

test('an agent stands in for the model only when asked to, checked, with no permission and no trace', async () => {
  const agent = scriptedAgent({
    steps: [{ ask: 'ls' }, { write: { 'note.txt': 'x' } }, { say: '{"count": "many"}' }],
    turns: [{ when: 'could not be used', steps: [{ say: 'Here: {"count": 2}' }] }],
  });
  expect(await chosenModel({ agent: agent.settings })).toBeNull();
  const settings = { agent: { ...agent.settings, asModel: true } };
  expect(transcriptDestination(settings)).toContain('leave this machine');

  const model = await chosenModel(settings);
  const question = { instructions: 'Count.', material: 'a b', schema: z.object({ count: z.number() }), signal };
  expect(await model.ask({ ...question, onTokens() {} })).toEqual({ count: 2 });
  const [first] = agent.turns();
  expect(first.answers).toEqual(['reject_once']);
  expect(fs.existsSync(first.folder)).toBe(false);
});

test('finds agents on PATH without running them', () => {
  const folder = tempFolder();
  fs.writeFileSync(path.join(folder, 'opencode'), `#!/bin/sh\n: > ${folder}/ran`, { mode: 0o755 });
  vi.stubEnv('PATH', folder);
  expect(agentPresets().filter(({ found }) => found)).toMatchObject([{ name: 'OpenCode' }]);
  expect(fs.readdirSync(folder)).toEqual(['opencode']);
});
