import { expect, test, vi } from 'vitest';
import { changeReview } from '../../../../public/js/components/change/change-review.js';
import { confirmUnaccepted } from '../../../../public/js/components/change/confirm-unaccepted.js';
import { diffView } from '../../../../public/js/components/change/diff-view.js';
import { dispatch, requirement } from '../panel-fixtures.js';
import { button, openRun, refusal, text, until } from './page.js';

const file = (lines, rest) => ({
  path: 'a.html',
  status: 'modified',
  additions: 1,
  deletions: 1,
  omitted: null,
  hunks: lines ? [{ oldStart: 7, newStart: 9, heading: '', lines }] : [],
  ...rest,
});
const diff = (files, to = 'one') => ({ from: 'base', to, files, moreFiles: 0 });
const texts = (root, selector) => [...root.querySelectorAll(selector)].map((node) => node.textContent);

async function review(rest) {
  const row = dispatch('R1', { commit: 'one', review: 'pending', ...rest });
  const store = openRun([row]);
  const current = () => store.getState().dispatch.results[0];
  const actions = {
    loadDiff: async () => diff([file([`+at ${current().commit}`])], current().commit),
    review: vi.fn(),
  };
  const options = { store, actions, askForChanges: vi.fn(), resolveConflict: vi.fn() };
  const draw = () =>
    document.body.replaceChildren(
      changeReview({ ...options, dispatch: current(), signal: new AbortController().signal }),
    );
  draw();
  await until(() => expect(text()).toContain('at one'));
  return { ...options, draw, update: (next) => store.setState({ dispatch: { results: [{ ...row, ...next }] } }) };
}

test('numbers both sides, signs each line, and marks only the words that changed', () => {
  const view = diffView(diff([file([' <main>', '-<h1>Our bread</h1>', '+<h1>Fresh warm bread</h1>', ' </main>'])]));
  expect([...view.querySelectorAll('tr')].map((row) => texts(row, 'td').join('|'))).toEqual([
    '|||@@ -7,3 +9,3 @@',
    '7|9||<main>',
    '8||−|<h1>Our bread</h1>',
    '|10|+|<h1>Fresh warm bread</h1>',
    '9|11||</main>',
  ]);
  expect([texts(view, 'del'), texts(view, 'ins')]).toEqual([['Our'], ['Fresh warm']]);
});

test('builds a long diff on demand, and says what it cannot show', () => {
  const long = file(Array(450).fill('+x'));
  const files = [long, long, file(null, { omitted: 'binary' }), file(null, { omitted: 'too-large' })];
  const view = diffView({ ...diff(files), moreFiles: 2 });
  expect(view.querySelectorAll('tr')).toHaveLength(400);
  view.querySelector('button').click();
  expect(view.querySelectorAll('tr')).toHaveLength(451);
  expect(view.textContent).toMatch(/Binary file.*too large.*2 more files.*git diff base one/);
});

test('accepts only the commit whose diff is on show', async () => {
  const { actions, update } = await review();
  update({ commit: 'two' });
  button('Accept').click();
  expect(actions.review).not.toHaveBeenCalled();
  await until(() => expect(text()).toContain('at two'));
  button('Accept').click();
  expect(actions.review).toHaveBeenCalledWith({ decision: 'accept', items: [{ id: 'R1', commit: 'two' }] });
});

test('keeps feedback through a refusal and a redraw, until an attempt carries it', async () => {
  const { askForChanges, update, draw } = await review();
  const box = () => document.querySelector('textarea');
  askForChanges.mockRejectedValueOnce(refusal('Busy.'));
  button('Ask for changes').click();
  box().value = 'Shorter';
  box().dispatchEvent(new Event('input'));
  button('Send to the agent').click();
  await until(() => expect(text()).toContain('Busy.'));
  draw();
  update({ details: 'news' });
  expect([box().value, box().form.hidden]).toEqual(['Shorter', false]);
  update({ attempt: 2, feedback: 'Shorter' });
  expect([box().value, box().form.hidden]).toEqual(['', true]);
});

test('asks for changes only where an agent can act on them', async () => {
  const { store, update } = await review({ agent: 'developer', conflict: ['a.css'] });
  expect(button('Ask for changes')).toBeUndefined();
  update({ agent: 'local', status: 'failed' });
  expect(texts(document, '.change__controls button')).toEqual(['Ask for changes']);
  update({ agent: 'local' });
  store.setState({ server: { engines: { build: 'built-in' } } });
  expect(texts(document, '.change__controls button')).toEqual(['Accept', 'Discard']);
});

test('names a conflict’s files, and sends it back', async () => {
  const { resolveConflict } = await review({ conflict: ['a.css'] });
  expect(text()).toContain('a.css');
  button('Send back to the agent').click();
  expect(resolveConflict).toHaveBeenCalledOnce();
});

test('does not promise the preview an accepted change that conflicts', async () => {
  await review({ review: 'accepted', conflict: ['a.css'] });
  expect(text()).toContain('holds up the preview');
  expect(text()).not.toContain('goes into the next preview');
});

test('says that a discarded branch is kept, and reopens it', async () => {
  const { actions } = await review({ status: 'discarded' });
  expect(text()).toContain('meetloop/x/R1 is kept');
  button('Reopen').click();
  expect(actions.review).toHaveBeenCalledWith({ decision: 'reopen', items: [{ id: 'R1' }] });
});

test.each([
  ['Accept all', 'accept-all'],
  ['Go on without it', 'without'],
  ['Cancel', null],
])('names the changes not yet accepted, and takes “%s” for an answer', async (label, expected) => {
  const store = openRun([dispatch('R1', { review: 'accepted' }), dispatch('R2', { review: 'pending' })]);
  const answer = confirmUnaccepted({ store });
  expect(texts(document, 'li')).toEqual(['R2 Text of R2']);
  button(label).click();
  expect(await answer).toBe(expected);
});

test('does not ask about the change of a requirement that was dropped', () => {
  const store = openRun([dispatch('R1', { review: 'pending' }), dispatch('R2', { review: 'pending' })]);
  store.setState({ requirementRecords: [requirement('R1', 'dropped'), requirement('R2')] });
  confirmUnaccepted({ store });
  expect(texts(document, 'li')).toEqual(['R2 Text of R2']);
});
