/** @import { Stage } from '../../../types/records.js' */

export const WIDTH = 680;
export const HEIGHT = 360;
/** From the crossing to the centre of each lobe. */
export const LOBE_OFFSET = 172;
const RADIUS = 126;

const SLOPE = Math.asin(RADIUS / LOBE_OFFSET);
const STRAIGHT = LOBE_OFFSET * Math.cos(SLOPE);
const ARC = RADIUS * (Math.PI / 2 + SLOPE);
const PATH_STEPS = 64;

/** Each stage has a quarter of the eight. Those on top lead away from the crossing, those below lead back to it. */
const QUARTERS = {
  meet: { right: false, top: true },
  analyze: { right: false, top: false },
  build: { right: true, top: true },
  verify: { right: true, top: false },
};

/**
 * A point of the figure eight, which is two circles and the tangents that cross between them.
 * @param {Stage} stage
 * @param {number} progress From 0 where the stage begins to 1 where the next one does.
 * @returns {{ x: number, y: number }}
 */
export function pointAt(stage, progress) {
  const { right, top } = QUARTERS[stage];
  const distance = (top ? progress : 1 - progress) * (STRAIGHT + ARC);
  const angle = (STRAIGHT + ARC - distance) / RADIUS;
  const across = distance < STRAIGHT ? distance * Math.cos(SLOPE) : LOBE_OFFSET + RADIUS * Math.cos(angle);
  const up = distance < STRAIGHT ? distance * Math.sin(SLOPE) : RADIUS * Math.sin(angle);
  return { x: WIDTH / 2 + (right ? across : -across), y: HEIGHT / 2 + (top ? -up : up) };
}

/**
 * Where a stage's node sits: on its outer shoulder, beside its card.
 * @param {Stage} stage
 * @returns {{ x: number, y: number }}
 */
export function nodeAt(stage) {
  return pointAt(stage, QUARTERS[stage].top ? 0.75 : 0.25);
}

/**
 * @param {Stage} stage
 * @returns {string} SVG path data.
 */
export function quarterPath(stage) {
  const points = Array.from({ length: PATH_STEPS + 1 }, (_, step) => pointAt(stage, step / PATH_STEPS));
  return `M${points.map(({ x, y }) => `${x.toFixed(2)} ${y.toFixed(2)}`).join('L')}`;
}
