import { expect, onTestFinished, test, vi } from 'vitest';
import { LandingPanel } from '../../../../public/js/components/change/landing-panel.js';
import { dispatch } from '../panel-fixtures.js';
import { button, openRun, refusal, text, until } from './page.js';

async function openPanel() {
  const store = openRun([dispatch('R1')]);
  const worktrees = [
    { name: 'R1', path: '/w/R1', bytes: 4000, kept: null },
    { name: 'R2', path: '/w/R2', bytes: 1000, kept: 'It holds uncommitted work.' },
  ];
  const actions = {
    landingOptions: async () => ({
      ids: ['R1'],
      branch: 'main',
      merge: { available: true, hint: '' },
      pullRequest: { available: false, hint: 'GitHub is off.' },
    }),
    diskUse: async () => ({ bytes: worktrees.reduce((sum, { bytes }) => sum + bytes, 0), worktrees }),
    cleanUp: async () => worktrees.shift(),
    land: vi.fn(async () => undefined),
  };
  const panel = new LandingPanel({ container: document.body, store, actions });
  onTestFinished(() => panel.destroy());
  expect(document.querySelector('section').hidden).toBe(true);
  store.setState({ dispatch: { results: [dispatch('R1', { review: 'accepted', acceptedCommit: 'one' })] } });
  await until(() => expect(text()).toContain('Text of R1'));
  return { ...actions, store };
}

test('merges only once confirmed, and shows a refusal', async () => {
  const { land } = await openPanel();
  land.mockRejectedValue(refusal('Your checkout has changes.'));
  button('Merge into main').click();
  expect(text()).toContain('Not passed in Verify: R1');
  button('Cancel').click();
  button('Merge into main').click();
  button('Merge').click();
  await until(() => expect(text()).toContain('Your checkout has changes.'));
  expect(land.mock.calls).toEqual([['merge']]);
});

test('says why a way to land is closed', async () => {
  await openPanel();
  button('Push and open a pull request').click();
  expect(document.querySelector('dialog')).toBeNull();
  expect(text()).toContain('GitHub is off.');
});

test('cleans up, and says what is kept and why', async () => {
  await openPanel();
  expect(text()).toContain('frees 4 KB');
  button('Clean up').click();
  await until(() => expect(text()).toMatch(/1 worktree uses 1 KB.*R2 is kept: It holds uncommitted work/));
});

test('says that a change was built for an earlier wording, until a newer one is accepted', async () => {
  const { store } = await openPanel();
  const requirementRecords = store.getState().requirementRecords.map((each) => ({ ...each, revision: 2 }));
  const show = (rest) =>
    store.setState({ requirementRecords, dispatch: { results: [dispatch('R1', { acceptedCommit: 'one', ...rest })] } });
  show({ stale: true });
  await until(() => expect(text()).toContain('built for an earlier wording'));
  show({ revision: 2, acceptedCommit: 'two' });
  await until(() => expect(text()).not.toContain('earlier wording'));
  show({ revision: 2, acceptedRevision: 1 });
  await until(() => expect(text()).toContain('built for an earlier wording'));
});
