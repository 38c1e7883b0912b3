import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { INITIAL_STATE, replace, Store } from '../../public/js/store.js';

let store;
beforeEach(() => void (store = new Store(INITIAL_STATE)));
afterEach(() => vi.restoreAllMocks());

function watch(path) {
  const heard = [];
  store.subscribe(path, (value, previous) => heard.push([value, previous]));
  return heard;
}

test('merges at any depth, and shares all that did not change', () => {
  const before = store.getState();
  store.setState({ loop: { stages: { meet: { status: 'active' } } } });
  const after = store.getState();
  expect(after.loop.stages.meet).toEqual({ status: 'active', metrics: {}, startTime: null, endTime: null });
  expect(after.loop.stages.build).toBe(before.loop.stages.build);
  expect(after.ui).toBe(before.ui);
  expect(before.loop.stages.meet.status).toBe('idle');
  expect(store.getState()).toBe(after);
});

test('replaces arrays, Sets and null whole', () => {
  store.setState({
    requirements: ['a', 'b'],
    meeting: { info: { title: 'T' } },
    ui: { completedPhases: new Set('a') },
  });
  store.setState({ requirements: ['c'], meeting: { info: null }, ui: { completedPhases: new Set('b') } });
  const { requirements, meeting, ui } = store.getState();
  expect([requirements, meeting.info, [...ui.completedPhases]]).toEqual([['c'], null, ['b']]);
});

test('replaces an object whole when asked, each time it is asked', () => {
  const none = replace({});
  for (const id of ['R1', 'R2']) {
    store.setState({ dispatch: { agentAssignments: { [id]: 'cloud' } } });
    store.setState({ dispatch: { agentAssignments: none } });
    expect(store.getState().dispatch.agentAssignments).toEqual({});
  }
});

test('refuses every change that does not go through setState', () => {
  store.setState({ gaps: [{ evidence: [{ path: 'a' }] }], gapAnalysis: { analyzingIds: new Set(['R1']) } });
  const { gaps, gapAnalysis } = store.getState();
  expect(() => gaps.push({})).toThrow(TypeError);
  expect(() => (gaps[0].evidence[0].path = 'b')).toThrow(TypeError);
  for (const method of ['add', 'delete', 'clear'])
    expect(() => gapAnalysis.analyzingIds[method]('R1')).toThrow(/read-only/);
  expect([...gapAnalysis.analyzingIds]).toEqual(['R1']);
});

test('tells a subscriber only when its own value changed', () => {
  const [title, sets, list] = ['meeting.info.title', 'ui.completedPhases', 'requirements'].map(watch);
  store.setState({ meeting: { info: { title: 'T' } }, ui: { completedPhases: new Set() }, requirements: [] });
  store.setState({ meeting: { name: 'x', info: { title: 'T' } } });
  expect([title, sets, list]).toEqual([[['T', undefined]], [], []]);
});

test('notifies once at the end of the outermost batch, with the patches together', () => {
  const all = vi.fn();
  store.subscribeAll(all);
  store.batch(() => {
    store.batch(() => store.setState({ meeting: { name: 'a' } }));
    store.setState({ ui: { statusText: 'b' } });
    expect(all).not.toHaveBeenCalled();
  });
  expect(all.mock.calls).toEqual([[store.getState(), { meeting: { name: 'a' }, ui: { statusText: 'b' } }]]);
});

test('still announces the writes of a batch that throws', () => {
  const heard = watch('meeting.name');
  const writes = () => {
    store.setState({ meeting: { name: 'a' } });
    throw new Error('stop');
  };
  expect(() => store.batch(writes)).toThrow('stop');
  expect(heard).toEqual([['a', '']]);
});

test('reports a throwing listener and goes on to the others', () => {
  const report = vi.spyOn(console, 'error').mockImplementation(() => {});
  store.subscribeAll(() => JSON.parse('{'));
  const heard = watch('meeting.name');
  store.setState({ meeting: { name: 'a' } });
  expect(heard).toHaveLength(1);
  expect(report).toHaveBeenCalledOnce();
});

test('never tells a listener an outdated value when another listener writes', () => {
  store.subscribe('meeting.name', (name) => store.setState({ meeting: { name: name.trim() } }));
  const heard = watch('meeting.name');
  store.setState({ meeting: { name: ' a ' } });
  expect(heard).toEqual([['a', '']]);
});

test('stops calling a listener as soon as it is unsubscribed', () => {
  const late = vi.fn();
  store.subscribeAll(() => unsubscribe());
  const unsubscribe = store.subscribe('meeting.name', late);
  store.setState({ meeting: { name: 'a' } });
  expect(late).not.toHaveBeenCalled();
});

test('resets to the first state, and keeps its subscribers', () => {
  store.setState({ meeting: { name: 'a' }, dispatch: { agentAssignments: { R1: 'cloud' } } });
  const heard = watch('meeting.name');
  store.reset();
  expect(store.getState()).toBe(INITIAL_STATE);
  expect(heard).toEqual([['', 'a']]);
});

test('a subscriber hears exactly the changes, whatever the writes and batches', () => {
  const write = fc.tuple(fc.constantFrom('meet', 'build'), fc.constantFrom('idle', 'active', 'failed'));
  const property = fc.property(fc.array(fc.array(write)), (batches) => {
    store = new Store(INITIAL_STATE);
    const heard = watch('loop.stages.meet.status');
    const expected = [];
    let status = 'idle';
    for (const writes of batches) {
      store.batch(() =>
        writes.forEach(([stage, to]) => store.setState({ loop: { stages: { [stage]: { status: to } } } })),
      );
      const next = writes.findLast(([stage]) => stage === 'meet')?.[1] ?? status;
      if (next !== status) expected.push([next, status]);
      status = next;
    }
    expect(heard).toEqual(expected);
  });
  fc.assert(property, { seed: 1 });
});
