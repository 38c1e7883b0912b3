import { svg } from './dom.js';

/** @typedef {keyof typeof PATHS} IconName */

/**
 * A decorative stroke icon in the current text colour. Whatever holds it supplies the accessible name.
 * @param {IconName} name
 * @returns {SVGSVGElement}
 */
export function icon(name) {
  return svg(
    'svg',
    {
      class: 'icon',
      viewBox: '0 0 24 24',
      fill: 'none',
      stroke: 'currentColor',
      'stroke-width': 2,
      'stroke-linecap': 'round',
      'stroke-linejoin': 'round',
      'aria-hidden': 'true',
    },
    svg('path', { d: PATHS[name] }),
  );
}

/**
 * @param {number} x
 * @param {number} y
 * @param {number} r
 * @returns {string}
 */
function circle(x, y, r) {
  return `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

const RING = circle(12, 12, 9);
const FRAME = 'M6 4h12a2 2 0 0 1 2 2v12a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V6a2 2 0 0 1 2-2z';

const PATHS = {
  alert: 'M12 3.5 22 20H2zM12 10v4M12 17v.01',
  'arrow-right': 'M4 12h16M14 6l6 6-6 6',
  'arrow-up': 'M12 20V4M6 10l6-6 6 6',
  bot: 'M6 8h12a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2v-8a2 2 0 0 1 2-2zM12 8V4M9 13v2M15 13v2',
  branch: `${circle(6, 18, 3)}${circle(18, 6, 3)}M6 3v12M18 9c0 6-4 9-9 9`,
  calendar: `${FRAME}M4 10h16M8 2v4M16 2v4`,
  check: 'M4.5 12.5l5 5L19.5 7',
  'check-circle': `${RING}M8 12.5l3 3 5-6`,
  checkbox: `${FRAME}M8.5 12.5l2.5 2.5 4.5-5.5`,
  'chevron-down': 'M6 9l6 6 6-6',
  'chevron-left': 'M15 6l-6 6 6 6',
  'chevron-right': 'M9 6l6 6-6 6',
  'chevron-up': 'M6 15l6-6 6 6',
  circle: RING,
  clock: `${RING}M12 7v5l3 2`,
  cloud: 'M7 19a4.5 4.5 0 0 1-.5-9 6 6 0 0 1 11.5 1 4 4 0 0 1 0 8z',
  code: 'M8 6l-6 6 6 6M16 6l6 6-6 6',
  commit: `${circle(12, 12, 4)}M2 12h6M16 12h6`,
  copy: 'M11 9h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2h-8a2 2 0 0 1-2-2v-8a2 2 0 0 1 2-2zM5 15a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2h8a2 2 0 0 1 2 2',
  expand: 'M14 4h6v6M20 4l-6 6M10 20H4v-6M4 20l6-6',
  external: 'M14 4h6v6M20 4l-9 9M18 14v4a2 2 0 0 1-2 2H6a2 2 0 0 1-2-2V8a2 2 0 0 1 2-2h4',
  eye: `M2 12c2-4.5 5.5-7 10-7s8 2.5 10 7c-2 4.5-5.5 7-10 7s-8-2.5-10-7z${circle(12, 12, 3)}`,
  file: 'M14 3H7a2 2 0 0 0-2 2v14a2 2 0 0 0 2 2h10a2 2 0 0 0 2-2V8zM14 3v5h5M9 13h6M9 17h4',
  folder: 'M3 7a2 2 0 0 1 2-2h4l2 3h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2z',
  half: `${RING}M12 3v18M13.5 4v16M15 4v16M16.5 5v14M18 6v12M19.5 8v8`,
  help: `${RING}M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .9-1 1.7M12 17v.01`,
  image: `${FRAME}M4 17l5-5 7 8M14 16l2-2 4 4M15 9v.01`,
  info: `${RING}M12 11v5M12 8v.01`,
  key: `${circle(8, 16, 4)}M11 13l9-9M16 8l3 3`,
  loop: 'M12 12c-2-3-3.5-4.5-5.5-4.5a4.5 4.5 0 0 0 0 9c2 0 3.5-1.5 5.5-4.5s3.5-4.5 5.5-4.5a4.5 4.5 0 0 1 0 9c-2 0-3.5-1.5-5.5-4.5z',
  mic: 'M9 6a3 3 0 0 1 6 0v5a3 3 0 0 1-6 0zM5 11a7 7 0 0 0 14 0M12 18v3',
  minus: 'M5 12h14',
  play: 'M7 4.5v15L19 12z',
  plus: 'M5 12h14M12 5v14',
  quote: 'M10 12H4V6h6v7c0 3-1.5 4.5-4 5M20 12h-6V6h6v7c0 3-1.5 4.5-4 5',
  refresh: 'M20 4v5h-5M20 9A8.5 8.5 0 1 0 20.3 14',
  search: `${circle(11, 11, 7)}M16 16l5 5`,
  send: 'M21 3 3 10l7 4 4 7zM10 14 21 3',
  shield: 'M12 3l8 3v6c0 4.5-3 7.5-8 9-5-1.5-8-4.5-8-9V6zM8.5 12l2.5 2.5 4.5-5',
  stop: 'M7 6h10a1 1 0 0 1 1 1v10a1 1 0 0 1-1 1H7a1 1 0 0 1-1-1V7a1 1 0 0 1 1-1z',
  upload: 'M12 16V4M7 9l5-5 5 5M4 16v2a2 2 0 0 0 2 2h12a2 2 0 0 0 2-2v-2',
  user: `${circle(12, 8, 4)}M4 21c0-4 3.5-6 8-6s8 2 8 6`,
  users: `${circle(9, 8, 4)}M2 21c0-4 3-6 7-6s7 2 7 6M17 4.5a4 4 0 0 1 0 7M19 15.5c2 1 3 2.5 3 5.5`,
  x: 'M6 6l12 12M18 6 6 18',
  'x-circle': `${RING}M9 9l6 6M15 9l-6 6`,
};
