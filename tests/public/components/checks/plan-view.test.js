import { afterEach, expect, test, vi } from 'vitest';
import { ASSERTIONS, STEPS } from '../../../../public/js/components/checks/kinds.js';
import { planView } from '../../../../public/js/components/checks/plan-view.js';
import { sentenceOf } from '../../../../server/checks/sentence.ts';
import { draftSchema } from '../../../../server/checks/vocabulary.ts';

const DRAFT = {
  steps: [{ kind: 'open', pages: { kind: 'site' } }],
  assertion: { kind: 'present', target: { role: 'link', wording: 'Jobs', match: 'whole', within: [] }, sole: true },
};
const PLAN = {
  id: 'R1',
  version: 1,
  engine: 'built-in',
  checks: [{ ...DRAFT, sentence: 'Jobs is shown.' }],
  uncovered: ['looks calm', 'is fast'],
};

// jsdom has no modal dialogs, and does not scroll.
Element.prototype.scrollIntoView = () => {};
HTMLDialogElement.prototype.showModal = function () {
  this.open = true;
};
HTMLDialogElement.prototype.close = function () {
  this.dispatchEvent(new Event('close'));
};
afterEach(() => {
  document.querySelector('dialog')?.close();
  document.body.replaceChildren();
});

async function describe([check]) {
  const [issue] = draftSchema.safeParse(check).error?.issues ?? [];
  if (issue) throw new Error(`The request is not valid: checks.0.${issue.path.join('.')}: ${issue.message}.`);
  return [sentenceOf(check)];
}

function show(plan = PLAN) {
  const actions = { describe, save: vi.fn(async () => {}), current: vi.fn(() => plan) };
  const row = new AbortController();
  document.body.append(planView({ requirement: { id: 'R1', text: 'Add jobs.' }, plan, actions, signal: row.signal }));
  return { ...actions, row };
}
const press = (name) =>
  [...document.querySelectorAll('button')]
    .find((button) => (button.getAttribute('aria-label') ?? button.textContent) === name)
    .click();
const control = (label) =>
  [...document.querySelectorAll('label')].findLast((found) => found.querySelector('span').textContent === label)
    .control;
function set(label, value) {
  const found = control(label);
  found.value = value;
  found.dispatchEvent(new Event(found.matches('select') ? 'change' : 'input'));
}
const says = (words) => vi.waitFor(() => expect(document.body.textContent).toContain(words), 10_000);
async function saved(save) {
  press('Save checks');
  await vi.waitFor(() => expect(document.querySelector('dialog')).toBeNull(), 10_000);
  return save.mock.lastCall[1];
}

test('shows the sentences, what is left to a person, and who planned them', () => {
  show();
  expect(document.body.textContent).toMatch(/Jobs is shown.*Left to a person.*looks calm.*built-in planner/);
});

test('words a change as it is typed, and saves it with all that the form does not show', async () => {
  const { save } = show();
  press('Edit checks');
  set('Wording', 'Careers');
  set('Expect', 'url');
  set('Expect', 'present');
  await says('"Careers"');
  control('looks calm').click();
  const assertion = { ...DRAFT.assertion, target: { ...DRAFT.assertion.target, wording: 'Careers' } };
  expect(await saved(save)).toEqual({ version: 1, checks: [{ ...DRAFT, assertion }], uncovered: ['is fast'] });
  expect(document.activeElement.textContent).toBe('Edit checks');
  expect(PLAN.checks[0].assertion.target.wording).toBe('Jobs');
});

test('makes a valid check of every kind of step and assertion', async () => {
  const { save } = show(null);
  const fillIn = () => {
    for (const input of document.querySelectorAll('label:not([hidden]) input[data-path]')) {
      if (input.value || input.closest('[hidden]')) continue;
      input.value = input.type === 'number' ? '400' : 'word';
      input.dispatchEvent(new Event('input'));
    }
  };
  press('Edit checks');
  for (const kind of Object.keys(ASSERTIONS)) {
    press('Add check');
    set('Expect', kind);
  }
  for (const kind of Object.keys(STEPS)) {
    document.querySelector('[data-items=step] > button').click();
    set('Then', kind);
  }
  fillIn();
  const { version, checks } = await saved(save);
  expect(version).toBe(0);
  expect(checks.map(({ assertion }) => assertion.kind)).toEqual(Object.keys(ASSERTIONS));
  expect(checks[0].steps.slice(1).map(({ kind }) => kind)).toEqual(Object.keys(STEPS));
});

test('points at the field that is missing, and saves once its check is removed', async () => {
  const { save } = show();
  press('Edit checks');
  press('Add check');
  press('Save checks');
  await says('Wording is needed.');
  await vi.waitFor(() => expect(document.activeElement).toBe(control('Wording')));
  expect(control('Wording').getAttribute('aria-invalid')).toBe('true');
  expect(save).not.toHaveBeenCalled();
  press('Remove check 2');
  expect(document.activeElement.textContent).toBe('Add check');
  expect((await saved(save)).checks).toEqual([DRAFT]);
});

test('explains a conflict, keeps the input when the row is redrawn, and saves on a second try', async () => {
  const { save, current, row } = show();
  press('Edit checks');
  set('Wording', 'Careers');
  save.mockRejectedValueOnce(new Error('Conflict'));
  current.mockReturnValue({ version: 2, checks: [{ sentence: 'Work is shown.' }] });
  row.abort();
  press('Save checks');
  await says('As they stand: Work is shown.');
  expect(control('Wording').value).toBe('Careers');
  expect((await saved(save)).version).toBe(2);
});
