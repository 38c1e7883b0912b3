/** @import { State } from '../../../types/state.js' */
/** @import { Child } from '../utils/dom.js' */
/** @import { IconName } from '../utils/icons.js' */
/** @import { PanelOptions } from './parts/view.js' */
import { el } from '../utils/dom.js';
import { formatDate } from '../utils/format.js';
import { icon } from '../utils/icons.js';
import { View } from './parts/view.js';

/** The meeting: when, who, and what came of it. */
export class MeetingCard extends View {
  /** @param {PanelOptions} options */
  constructor(options) {
    super(options, {
      root: el('div', { class: 'meeting-card card' }),
      paths: ['meeting'],
      draw,
    });
  }
}

/** @type {(state: State) => Child[]} */
function draw(state) {
  const { info } = state.meeting;
  if (!info) return [];
  return [
    el('h2', null, info.title),
    el(
      'ul',
      { class: 'meeting-card__facts' },
      fact('calendar', info.date && formatDate(info.date)),
      fact('users', info.participants.join(', ')),
      fact('bot', info.engine && `Extracted by ${info.engine}`),
    ),
    info.summary && el('p', { class: 'muted' }, info.summary),
  ];
}

/** @type {(name: IconName, text: string | null) => Child} */
function fact(name, text) {
  return text && el('li', null, icon(name), text);
}
