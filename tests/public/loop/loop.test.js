import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { pointAt } from '../../../public/js/loop/geometry.js';
import { LoopRenderer } from '../../../public/js/loop/loop-renderer.js';
import { LoopParticleSystem } from '../../../public/js/loop/particle-system.js';
import { byId } from '../../../public/js/utils/dom.js';
import { STAGES } from '../../../public/js/utils/stages.js';
import { openShell } from '../shell.js';

let store, openStage, parts;

function mount({ reducedMotion = false } = {}) {
  vi.stubGlobal('matchMedia', () =>
    Object.assign(new EventTarget(), { matches: reducedMotion, addEventListener() {} }),
  );
  const loop = new LoopRenderer({ container: byId('loop'), store, actions: { openStage } });
  const particles = new LoopParticleSystem({ layer: loop.particleLayer, store });
  particles.init();
  parts = [loop, particles];
}

const setAnalyze = (analyze) => store.setState({ loop: { stages: { analyze } } });
const positions = () => [...document.querySelectorAll('.loop__particle')].map((dot) => dot.getAttribute('transform'));

beforeEach(() => {
  vi.useFakeTimers();
  ({ store } = openShell());
  openStage = vi.fn();
  parts = [];
  store.setState({ ui: { activePanel: 'panel-loop' } });
  setAnalyze({ status: 'active', startTime: Date.now(), metrics: { total: 9, analyzed: 4, gaps: 3, met: 1 } });
});

afterEach(() => {
  for (const part of parts) part.destroy();
  vi.useRealTimers();
});

test('each stage of the eight begins where the one before ends', () => {
  STAGES.forEach((stage, index) => {
    const [end, start] = [pointAt(stage, 1), pointAt(STAGES[(index + 1) % 4], 0)];
    expect(Math.hypot(end.x - start.x, end.y - start.y)).toBeCloseTo(0);
  });
});

test('a card shows its status, counts, engine and running time, and opens its stage', () => {
  mount();
  vi.advanceTimersByTime(3000);
  const card = document.querySelector('.stage-card[data-stage="analyze"]');
  for (const text of ['Running', 'gaps3', 'Search', '3 s', 'Analyzed 4 of 9']) expect(card.textContent).toContain(text);
  card.querySelector('button').click();
  expect(openStage).toHaveBeenCalledWith('analyze');
});

test.each([
  ['the work ends', () => setAnalyze({ status: 'complete', endTime: Date.now() })],
  ['another panel is on show', () => store.setState({ ui: { activePanel: 'panel-build' } })],
  ['the slide-over covers the loop', () => store.setState({ loop: { detailPanelOpen: 'meet' } })],
])('particles move while work runs, and no frame or timer is left once %s', (_when, change) => {
  mount();
  const before = positions();
  vi.advanceTimersByTime(100);
  expect(positions()).not.toEqual(before);
  change();
  expect(positions()).toEqual([]);
  expect(vi.getTimerCount()).toBe(0);
});

test('particles stay still under reduced motion', () => {
  mount({ reducedMotion: true });
  const before = positions();
  vi.advanceTimersByTime(500);
  expect(before).not.toEqual([]);
  expect(positions()).toEqual(before);
});

test('a meeting with unread parts offers to retry them', () => {
  store.setState({ loop: { stages: { meet: { status: 'partial' } } } });
  mount();
  expect(document.querySelector('.stage-card[data-stage="meet"]').textContent).toContain('Retry the unread parts');
});
