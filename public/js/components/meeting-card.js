/** @import { RunActions, State } from '../../../types/state.js' */
/** @import { Child } from '../utils/dom.js' */
/** @import { IconName } from '../utils/icons.js' */
/** @import { PanelOptions } from './parts/view.js' */
import { el } from '../utils/dom.js';
import { formatDate } from '../utils/format.js';
import { icon } from '../utils/icons.js';
import { agreedIndices } from '../utils/selectors.js';
import { View } from './parts/view.js';
import { button } from './parts/widgets.js';

/** The meeting: when, who, what came of it, and the way on to Analyze. */
export class MeetingCard extends View {
  /** @param {PanelOptions} options */
  constructor(options) {
    super(options, {
      root: el('div', { class: 'meeting-card card' }),
      paths: ['meeting', 'requirementRecords'],
      draw: (state) => draw(state, options.actions),
    });
  }
}

/** @type {(state: State, actions: RunActions) => Child[]} */
function draw(state, actions) {
  const { info } = state.meeting;
  if (!info) return [];
  return [
    el('span', { class: 'meeting-card__mark' }, icon('mic')),
    el(
      'div',
      { class: 'meeting-card__body' },
      el('h3', null, info.title),
      el(
        'ul',
        { class: 'meeting-card__facts' },
        fact('calendar', info.date && formatDate(info.date)),
        fact('users', info.participants.join(', ')),
        fact('bot', info.engine && `Extracted by ${info.engine}`),
      ),
      info.summary && el('p', { class: 'muted' }, info.summary),
    ),
    agreedIndices(state).length > 0 &&
      button({ label: 'Continue to Analyze', control: 'continue', icon: 'arrow-right', kind: 'primary' }, () =>
        actions.showStage('analyze'),
      ),
  ];
}

/** @type {(name: IconName, text: string | null) => Child} */
function fact(name, text) {
  return text && el('li', null, icon(name), text);
}
