/** @import { State } from '../../../types/state.js' */
/** @import { Child } from '../utils/dom.js' */
/** @import { PanelOptions } from './parts/view.js' */
import { el } from '../utils/dom.js';
import { agreedDispatches, whyStopped } from '../utils/selectors.js';
import { View } from './parts/view.js';
import { chip } from './parts/widgets.js';
import { dispatchStatus, QUEUED, STOPPED } from './table/labels.js';

/** Statuses that read differently after a number. @type {Record<string, string>} */
const COUNTED = { Review: 'to review', 'Needs You': 'waiting for you', Conflict: 'in conflict' };

/** How far the dispatch has come, and what became of each gap that was sent. */
export class DispatchProgress extends View {
  /** @param {PanelOptions} options */
  constructor(options) {
    super(options, {
      root: el('div', { class: 'dispatch-progress card' }),
      paths: ['dispatch', 'requirementRecords', 'jobs', 'run.unstored'],
      draw,
    });
  }
}

/** @type {(state: State) => Child[]} */
function draw(state) {
  const { inProgress, totalItems, completedItems } = state.dispatch;
  const results = agreedDispatches(state);
  if (!inProgress && results.length === 0) return [];
  const stopped = whyStopped(state, 'build') !== null;
  const statuses = [
    ...results.map((result) => (stopped && result.status === 'dispatching' ? STOPPED : dispatchStatus(result))),
    ...Array.from({ length: totalItems - results.length }, () => (stopped ? STOPPED : QUEUED)),
  ];
  const built = results.filter(({ status, stale }) => status === 'implemented' && !stale).length;
  const [label, value, max] = inProgress
    ? [
        `${stopped ? 'Stopped' : 'Dispatching'}: ${completedItems} of ${totalItems} finished`,
        completedItems,
        totalItems,
      ]
    : [`${built} of ${results.length} implemented`, built, results.length];
  return [
    el('strong', null, label),
    el('progress', { max: Math.max(max, 1), value, 'aria-label': label }),
    ...[...new Set(statuses)].map((status) => {
      const count = statuses.filter((other) => other === status).length;
      return chip({ ...status, label: `${count} ${COUNTED[status.label] ?? status.label.toLowerCase()}` });
    }),
  ];
}
