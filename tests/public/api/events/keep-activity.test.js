import { beforeEach, expect, test } from 'vitest';
import { applyEvents } from '../../../../public/js/api/events/apply-events.js';
import { store } from '../../../../public/js/store.js';
import { KEPT_ACTIVITY } from '../../../../public/js/utils/selectors.js';
import { RunLog } from '../run-log.js';

let log;
const act = (activity, attempt = 1) => log.add('dispatch:activity', { gapId: 'R1', attempt, activity });
const texts = () => store.getState().activity.R1.map(({ text }) => text);

beforeEach(() => {
  store.reset();
  log = new RunLog().meet().analyze().start('build', ['R1']);
  applyEvents(log.events);
  log.onEvent = (event) => applyEvents([event]);
});

test('replaces a keyed entry within its attempt, and leaves the records alone', () => {
  const before = store.getState();
  act({ kind: 'tool', key: 't', text: 'Reading' });
  act({ kind: 'tool', key: 't', text: 'Read' });
  act({ kind: 'tool', key: 't', text: 'Reading again' }, 2);
  expect(texts()).toEqual(['Read', 'Reading again']);
  expect(store.getState().dispatch).toBe(before.dispatch);
});

test('keeps the plan and the latest entries of a talkative agent', () => {
  act({ kind: 'plan', text: 'The plan' });
  for (let i = 1; i <= 300; i++) act({ kind: 'output', text: `Line ${i}` });
  expect(texts()).toHaveLength(KEPT_ACTIVITY);
  expect([texts()[0], texts().at(-1)]).toEqual(['The plan', 'Line 300']);
});

test('says in the status badge that an agent asks permission', () => {
  log.add('dispatch:item-updated', { gapId: 'R1', result: { id: 'R1', status: 'dispatching', permissions: [{}] } });
  expect(store.getState().ui).toMatchObject({ statusText: 'Needs permission', statusType: 'attention' });
});
