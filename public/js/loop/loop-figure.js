/** @import { Stage } from '../../../types/records.js' */
/** @import { State } from '../../../types/state.js' */
import { svg } from '../utils/dom.js';
import { icon } from '../utils/icons.js';
import { STAGES, STAGE_LOOKS } from '../utils/stages.js';
import { HEIGHT, LOBE_OFFSET, WIDTH, nodeAt, pointAt, quarterPath } from './geometry.js';

/**
 * The figure eight: what was agreed in the left lobe, and what passed in the right. The cards say the same in words.
 * @param {(stage: Stage) => void} onOpen
 * @returns {{ element: SVGSVGElement, particleLayer: SVGGElement, update(stages: State['loop']['stages']): void }}
 */
export function loopFigure(onOpen) {
  const tracks = { meet: track('meet'), analyze: track('analyze'), build: track('build'), verify: track('verify') };
  const nodes = STAGES.map((stage) => ({ stage, node: stageNode(stage, onOpen) }));
  const agreed = lobe(WIDTH / 2 - LOBE_OFFSET, 'agreed');
  const passed = lobe(WIDTH / 2 + LOBE_OFFSET, 'verified');
  const particleLayer = svg('g', {});
  const [from, to] = [pointAt('analyze', 0.88), pointAt('build', 0.12)];
  const element = svg(
    'svg',
    { class: 'loop__figure', viewBox: `0 0 ${WIDTH} ${HEIGHT}`, 'aria-hidden': 'true' },
    tracks.verify,
    tracks.meet,
    svg('path', { class: 'loop__bridge', d: `M${from.x} ${from.y}L${to.x} ${to.y}` }),
    tracks.analyze,
    tracks.build,
    particleLayer,
    ...nodes.map(({ node }) => node),
    agreed.element,
    passed.element,
  );

  return {
    element,
    particleLayer,
    update(stages) {
      for (const { stage, node } of nodes) {
        for (const part of [node, tracks[stage]]) part.setAttribute('data-status', stages[stage].status);
      }
      const total = stages.meet.metrics.agreed ?? 0;
      agreed.value.textContent = stages.meet.status === 'complete' ? String(total) : '–';
      passed.value.textContent =
        stages.verify.startTime === null ? '–' : `${stages.verify.metrics.passed ?? 0}/${total}`;
    },
  };
}

/** @type {(stage: Stage) => SVGGElement} */
function track(stage) {
  const d = quarterPath(stage);
  const at = stage === 'meet' || stage === 'build' ? 0.38 : 0.62;
  const [here, ahead] = [pointAt(stage, at), pointAt(stage, at + 0.005)];
  const degrees = (Math.atan2(ahead.y - here.y, ahead.x - here.x) * 180) / Math.PI;
  return svg(
    'g',
    { class: 'loop__track', 'data-stage': stage },
    svg('path', { class: 'loop__band', d }),
    svg('path', { class: 'loop__line', d }),
    svg('path', {
      class: 'loop__arrow',
      d: 'M-4-6 3 0-4 6',
      transform: `translate(${here.x} ${here.y}) rotate(${degrees})`,
    }),
  );
}

/** @type {(stage: Stage, onOpen: (stage: Stage) => void) => SVGGElement} */
function stageNode(stage, onOpen) {
  const { x, y } = nodeAt(stage);
  const glyph = icon(STAGE_LOOKS[stage].icon);
  glyph.removeAttribute('class');
  for (const [name, value] of Object.entries({ x: x - 11, y: y - 11, width: 22, height: 22 }))
    glyph.setAttribute(name, String(value));
  const node = svg(
    'g',
    { class: 'loop__node', 'data-stage': stage },
    svg('path', { class: 'loop__leader', d: `M${x} ${y}H${x < WIDTH / 2 ? 0 : WIDTH}` }),
    svg('circle', { class: 'loop__halo', cx: x, cy: y, r: 31 }),
    svg('circle', { class: 'loop__disc', cx: x, cy: y, r: 24 }),
    glyph,
  );
  node.onclick = () => onOpen(stage);
  return node;
}

/** @type {(x: number, caption: string) => { element: SVGGElement, value: SVGTextElement }} */
function lobe(x, caption) {
  const value = svg('text', { class: 'loop__count', x, y: HEIGHT / 2 + 6 });
  return {
    value,
    element: svg('g', {}, value, svg('text', { class: 'loop__caption', x, y: HEIGHT / 2 + 34 }, caption)),
  };
}
