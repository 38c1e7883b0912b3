import { beforeEach, expect, test } from 'vitest';
import { applyEvents } from '../../../../public/js/api/events/apply-events.js';
import { store } from '../../../../public/js/store.js';
import { skippedIndices } from '../../../../public/js/utils/selectors.js';
import { PROBLEM, RunLog } from '../run-log.js';

beforeEach(() => store.reset());

const show = (log) => (applyEvents(log.events), store.getState());
const item = (id, rest) => ({ id, text: id, status: 'agreed', quotes: [], ...rest });
const edit = (log, requirements, removed = []) =>
  log.add('requirements:changed', { requirements, removed, undo: 'Edit R1' });
const extract = (log, requirements, meeting = {}) =>
  log.start('meet').add('analysis:requirements-loaded', { requirements, meeting }).end();

test('rewording outdates a gap and its dispatch, which then count for nothing', () => {
  const log = new RunLog().meet().analyze().start('build', ['R1']).dispatched('R1', 'implemented').end();
  const state = show(edit(log, [item('R1', { revision: 2 })]));
  expect(state.review.undo).toBe('Edit R1');
  expect(skippedIndices(state)).toEqual([0]);
  expect(state.dispatch.dispatchedGapIds.size).toBe(0);
  expect(state.loop.stages.analyze).toMatchObject({ status: 'partial', metrics: { gaps: 1 } });
  expect(state.loop.stages.build.metrics).toMatchObject({ implemented: 0, remaining: 1 });
});

test('a second extraction keeps the selection by id, selects what is newly agreed, and forgets what is gone', () => {
  const log = new RunLog().meet().analyze();
  show(log);
  store.setState({ gapAnalysis: { selectedIndices: [0] } });
  const state = show(extract(log, [item('R3'), item('R4'), item('R2')]));
  expect(state.gapAnalysis.selectedIndices).toEqual([1, 2]);
  expect(state.gaps.map(({ id }) => id)).toEqual(['R3']);
});

test('a dropped requirement leaves the selection and the counts', () => {
  const state = show(edit(new RunLog().meet().analyze(), [item('R1', { status: 'dropped' })]));
  expect(state.gapAnalysis.selectedIndices).toEqual([2]);
  expect(state.loop.stages.analyze.metrics).toMatchObject({ total: 1, gaps: 1 });
});

test('a meeting with an unread part is only partly done', () => {
  const reading = { unread: [{ firstTurn: 0, lastTurn: 4, error: PROBLEM }] };
  expect(show(extract(new RunLog(), [item('R1')], { reading })).loop.stages.meet.status).toBe('partial');
});
