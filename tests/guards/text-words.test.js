import { expect, test } from 'vitest';
import { planChecks } from '../../server/checks/plan/built-in.ts';
import { ALL_AWKWARD, EACH_AWKWARD } from '../support/awkward-text.js';
import { tempRepo } from '../support/folders.js';
import { startServer } from '../support/server.js';

const INHERITED = ['__proto__', 'constructor', 'toString', 'valueOf', 'hasOwnProperty'];
const LEAKED = /native code|\[object |\bundefined\b|\bNaN\b/;

const requirementsWith = (word) => [
  `Change "${word}" to "Fresh ${word}".`,
  `Pressing the ${word} key shows "Done".`,
  `Add a ${word} link to the ${word} section of the ${word} page.`,
  `The ${word} must be ${word}.`,
  `Every image must have a ${word} attribute.`,
];

test.each([...INHERITED.map((word) => [word, word]), ...EACH_AWKWARD])(
  'checks are planned around %s',
  async (_, word) => {
    for (const text of requirementsWith(word)) {
      const { checks, uncovered } = await planChecks(text);
      expect(checks.length + uncovered.length).toBeGreaterThan(0);
      expect(JSON.stringify(checks)).not.toMatch(LEAKED);
    }
  },
);

test('words that every object knows are only words: as speakers, requirements, file names, code and keys', async ({
  onTestFinished,
}) => {
  const server = await startServer();
  onTestFinished(server.stop);
  const files = INHERITED.flatMap((word) => [
    [`${word}/${word}.html`, `<${word} ${word}="${word}"><p>${word}</p></${word}>`],
    [word, `function ${word}() { return t('${word}.${word}'); }`],
  ]);
  const repo = tempRepo({
    ...Object.fromEntries(files.map(([name, content]) => [name.includes('/') ? name : `${name}.js`, content])),
    'locales/en.json': '{"__proto__": {"__proto__": "Planted"}, "constructor": {"constructor": "constructor"}}',
  });
  const turns = INHERITED.flatMap((word) => [
    ...requirementsWith(word).map((text) => `${word}: We agreed on this. ${text}`),
    'Ben: Agreed.',
  ]);
  const run = await server.createRun(turns.join('\n'), repo);
  const { requirements } = await server.snapshot(run);
  expect(requirements.length).toBeGreaterThanOrEqual(INHERITED.length);

  const ids = requirements.filter(({ status }) => status === 'agreed').map(({ id }) => id);
  await server.stream('POST', '/api/analyze-gaps', { run, ids });
  const { gaps, meeting } = await server.snapshot(run);
  expect(gaps.map(({ error }) => error)).toEqual(ids.map(() => undefined));
  expect(JSON.stringify({ requirements, gaps, meeting })).not.toMatch(LEAKED);
  expect(Object.keys(Object.prototype)).toEqual([]);

  for (const id of [...INHERITED, '../R1', '--all']) {
    const analyzed = await server.json('POST', '/api/analyze-gaps', { run, ids: [id] });
    const sent = await server.json('POST', '/api/dispatch', { run, items: [{ id, agent: 'developer' }] });
    for (const { status } of [analyzed, sent]) expect(status, id).toBeOneOf([400, 404, 409, 422]);
  }

  expect((await server.json('PATCH', `/api/runs/${run}`, { title: ALL_AWKWARD.slice(-190) })).status).toBe(200);
  expect((await server.snapshot(run)).meeting.title).toBe(ALL_AWKWARD.slice(-190).trim());
  for (const [, folder] of EACH_AWKWARD) {
    const transcript = { name: 'review.txt', text: 'Ana: Hello.' };
    const { status } = await server.json('POST', '/api/runs', { transcript, repo: `${repo}/none/none/${folder}` });
    expect(status, folder).toBeOneOf([400, 422]);
  }
});
