import { expect, test } from 'vitest';
import { tabTitle } from '../../../public/js/controllers/tab-title.js';
import { INITIAL_STATE, Store } from '../../../public/js/store.js';

function titleWhileVerifying(patch) {
  const store = new Store(INITIAL_STATE);
  store.setState({
    run: { id: 'run', status: 'ready' },
    meeting: { name: 'Review' },
    jobs: [{ id: 'job', kind: 'deploy', stage: 'verify', status: 'running', ids: [] }],
    validation: { status: 'validating' },
    loop: { stages: { verify: { metrics: { total: 9, passed: 3, failed: 1 } } } },
    ui: { statusType: 'processing', statusText: 'Validating…' },
  });
  store.setState(patch);
  return tabTitle(store.getState());
}

test.each([
  ['(4/9) Verifying', {}],
  ['Verifying', { loop: { stages: { verify: { metrics: { passed: 8 } } } } }],
  ['Deploying', { validation: { status: 'idle' } }],
  ['Needs permission', { ui: { statusType: 'attention', statusText: 'Needs permission' } }],
  ['Offline', { connection: { status: 'offline' } }],
])('the tab’s title starts with "%s"', (news, patch) => {
  expect(titleWhileVerifying(patch)).toBe(`${news} · Review · Meetloop`);
});
