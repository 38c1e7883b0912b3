import { expect, test } from 'vitest';
import { runSpec } from '../../../../bench/playwright-test.js';
import { openChecker } from '../../../../server/checks/run/checker.ts';
import { sentenceOf } from '../../../../server/checks/sentence.ts';
import { findBrowser } from '../../../../server/services/browser/find-browser.ts';
import { serveStatic } from '../../../../server/services/previews/static-preview.ts';
import { toSpec } from '../../../../server/verify/export/spec/spec.ts';
import { traceRun } from '../../../../server/verify/export/trace.ts';
import { tempFolder, writeFiles } from '../../../support/folders.js';
import { derived, requirement, result, sampleRun } from './sample-run.js';

const page = (title, main) => `<!doctype html><html lang="en"><meta charset="utf-8"><title>${title}</title>
<header><nav><a href="/">Home</a> <a href="/plans.html">Pricing</a></nav></header><main>${main}</main>
<footer><a href="https://jobs.example/open" target="_blank">Careers</a></footer></html>`;

const SITE = {
  'index.html': page(
    'Acme Shop',
    `<h1 style="color:#f60;font-size:40px">It’s "good" &gt;&gt; bread</h1><p>Gluten-free loaves</p>
    <p style="opacity:0">Secret offer</p><ul><li>Rye</li><li>Spelt</li></ul>
    <form onsubmit="event.preventDefault(); done.textContent = 'Thanks ' + size.value + gift.checked">
    <label>Email <input required></label><label for="size">Size</label><select id="size"><option>S<option>L</select>
    <label><input type="checkbox" id="gift"> Gift</label><button>Send</button></form><p id="done"></p>`,
  ),
  'plans.html': page(
    'Plans',
    '<h1>Plans</h1><h2>Team</h2><p>Old price</p><h2>Solo</h2><p style="width:900px">Free</p><img src="data:,">',
  ),
};

const HOME = { kind: 'path', path: '/' };
const PRICING = { kind: 'named', name: 'pricing' };
const [SOME, EVERY] = [{ kind: 'site' }, { kind: 'every' }];
const [H1, EMAIL] = [
  { role: 'heading', level: 1 },
  { role: 'field', name: 'Email' },
];
const CAREERS = { role: 'link', name: 'careers', within: [{ kind: 'footer' }] };
const PHONE = { kind: 'viewport', width: 375, height: 700 };
const items = (...names) => names.map((name) => ({ role: 'listitem', name }));
const text = (kind, wording, more) => ({ kind, target: { role: 'text', wording, match: 'part', within: [], ...more } });
const on = (pages, assertion, ...steps) => ({ steps: [{ kind: 'open', pages }, ...steps], assertion });

const CASES = [
  [
    'pass',
    on(HOME, text('present', `It's "good" >> bread`, { role: 'headline', match: 'whole' })),
    on(HOME, text('present', 'Acme', { role: 'title' })),
    on(SOME, text('present', 'Old price', { within: [{ kind: 'section', name: 'Team' }] })),
    on(EVERY, { kind: 'link', element: CAREERS, address: 'jobs.example', newTab: true }),
    on(SOME, text('absent', 'Coming soon')),
    on(HOME, { kind: 'count', element: { role: 'listitem' }, compare: 'at-least', amount: 2 }),
    on(HOME, { kind: 'order', elements: items('Rye', 'Spelt') }),
    on(HOME, { kind: 'attribute', element: CAREERS, name: 'target', every: true }),
    on(HOME, { kind: 'colour', element: H1, of: 'text', colour: 'orange' }),
    on(HOME, { kind: 'font-size', element: H1, compare: 'exactly', pixels: 40 }),
    on(HOME, { kind: 'no-sideways-scroll' }, PHONE, { kind: 'reload' }),
    on(HOME, { kind: 'url', address: '/plans.html' }, { kind: 'click', element: { role: 'link', name: 'Pricing' } }),
    on(
      HOME,
      { kind: 'field', element: EMAIL, required: true, value: 'a', focused: true },
      { kind: 'fill', element: EMAIL, value: 'a' },
    ),
    on(
      HOME,
      text('present', 'Thanks Ltrue'),
      { kind: 'fill', element: EMAIL, value: '"`${x}`\\' },
      { kind: 'select', element: { role: 'field', name: 'Size' }, option: 'L' },
      { kind: 'tick', element: { role: 'checkbox', name: 'Gift' }, ticked: true },
      { kind: 'press', key: 'Enter', element: { role: 'button', name: 'Send' } },
    ),
  ],
  ['fail', on(SOME, text('absent', 'Old price'))],
  ['fail', on(EVERY, text('present', 'Rye'))],
  ['fail', on(PRICING, text('present', 'Old price', { within: [{ kind: 'section', name: 'Solo' }] }))],
  ['fail', on(HOME, { kind: 'link', element: CAREERS, address: '/careers' })],
  ['fail', on(HOME, { kind: 'element', element: { role: 'button', name: 'Send' }, shown: false })],
  ['fail', on(HOME, { kind: 'order', elements: items('Spelt', 'Rye') })],
  ['fail', on(HOME, { kind: 'colour', element: H1, of: 'text', colour: '#f61' })],
  ['fail', on(PRICING, { kind: 'no-sideways-scroll' }, PHONE)],
  ['fail', on(PRICING, { kind: 'axe', rules: ['image-alt'] })],
  [
    'fail',
    on(HOME, text('absent', 'Rye', { within: [{ kind: 'hero' }] })),
    on(HOME, { kind: 'count', element: { role: 'listitem' }, compare: 'exactly', amount: 3 }),
  ],
  ['review', on(HOME, text('absent', 'Rye', { within: [{ kind: 'hero' }] }))],
  ['review', on(HOME, { kind: 'url', address: '/' }, { kind: 'click', element: { role: 'listitem' } })],
  ['review', { ...on(HOME, text('present', 'Croissants')), tentative: true }],
  ['review', on(HOME, text('present', 'Secret offer'))],
  ['review', on(HOME, text('present', 'Rye')), 'looks friendly'],
  ['review', 'feels faster'],
];

const plans = CASES.map(([, ...parts], index) => ({
  ...derived(`R${index + 1}`),
  checks: parts.filter((part) => part.steps).map((draft) => ({ ...draft, sentence: sentenceOf(draft) })),
  uncovered: parts.filter((part) => !part.steps),
}));
const requirements = plans.map(({ id }) => requirement(id, 'Say "hi" */ `${now}`\n\u2028\\'));
const specOf = (more) => toSpec(traceRun(sampleRun({ requirements, plans, ...more }), true));

// Playwright starts a new worker and browser after each failure that it did not expect. The status is still reported.
const KEEP_WORKER = 'test.afterEach(() => { test.info().expectedStatus = test.info().status; });';

test('the exported spec gives the same verdicts as Meetloop', { timeout: 180_000 }, async ({ onTestFinished }) => {
  const site = await serveStatic(writeFiles(tempFolder(), SITE));
  onTestFinished(() => site.stop());
  const checker = await openChecker({ url: site.url, offline: true, screenshotFolder: tempFolder() });
  const outcomes = await Promise.all(plans.map((plan) => checker.check(plan))).finally(() => checker.close());
  const verdicts = outcomes.map(({ verdict }) => verdict);
  expect(verdicts, JSON.stringify(outcomes.map(({ details }) => details))).toEqual(CASES.map(([verdict]) => verdict));

  // All but one result are withheld, so that the spec has to reach those verdicts itself.
  const results = outcomes
    .map((outcome, index) => result(plans[index].id, outcome.verdict, outcome))
    .filter(({ details }) => details.includes('Secret offer'));
  const options = { folder: tempFolder(), url: site.url, browser: findBrowser(), workers: 1, expectTimeout: 100 };
  const tests = await runSpec(specOf({ results }) + KEEP_WORKER, options);
  expect(
    tests.map(({ verdict }) => verdict),
    JSON.stringify(tests, null, 1),
  ).toEqual(verdicts);
  // A slip in the generated code would also fail a test.
  for (const { reason } of tests.filter(({ verdict }) => verdict === 'fail')) expect(reason).toContain('expect(');
  expect(tests.at(-2).reason).toContain('looks friendly');
});

test('a spec holds only the helpers and packages that it uses', () => {
  const spec = specOf({ plans: [plans[14]] });
  expect(spec).toContain('function words(');
  expect(specOf()).not.toContain('interface Locator');
  expect(spec).not.toMatch(/axe-core|findRegions|onEveryPage|function whole\(/);
});
