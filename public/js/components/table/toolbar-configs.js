/** @import { Stage } from '../../../../types/records.js' */
/** @import { IconName } from '../../utils/icons.js' */
/** @import { Context } from './row.js' */
/** @import { Counts } from './toolbar-counts.js' */
import { skippedIndices } from '../../utils/selectors.js';
import { includedGapIds, sendToDeveloper, toggleAllForAnalysis } from './choices.js';
import { declinedGapIds } from './toolbar-counts.js';

/**
 * @typedef {object} Tool
 * @property {string} id
 * @property {string} label
 * @property {IconName} icon
 * @property {keyof typeof TOOLBAR_ACTIONS} action
 * @property {Extract<keyof Counts, `${string}Count`>} [badge] A tool whose badge is zero cannot be used.
 * @property {(counts: Counts) => boolean} [visible]
 * @property {(counts: Counts) => boolean} [primary] Of the usable tools that ask for it, the first is the primary one.
 * @property {boolean} [whileBusy] It can be used while the stage's job runs.
 */

/** The header's Cancel is out of reach behind the slide-over. @type {Tool} */
const CANCEL = {
  id: 'cancel',
  label: 'Cancel',
  icon: 'stop',
  action: 'cancel',
  whileBusy: true,
  visible: (c) => c.busy && c.inSlideOver,
};

/** @type {Record<Stage, Tool[]>} */
export const TOOLBAR_CONFIGS = {
  meet: [],

  analyze: [
    CANCEL,
    { id: 'toggleAll', label: 'Toggle All', icon: 'checkbox', action: 'toggleAll', whileBusy: true },
    {
      id: 'analyzeGaps',
      label: 'Analyze Gaps',
      icon: 'search',
      action: 'analyzeGaps',
      badge: 'selectedCount',
      primary: (c) => !c.analyzed,
    },
    {
      id: 'analyzeSkipped',
      label: 'Skipped',
      icon: 'search',
      action: 'analyzeSkipped',
      badge: 'skippedCount',
      visible: (c) => c.analyzed && !c.busy && c.skippedCount > 0,
      primary: (c) => c.unsentCount === 0,
    },
    {
      id: 'dispatch',
      label: 'Dispatch',
      icon: 'send',
      action: 'dispatch',
      badge: 'unsentCount',
      visible: (c) => c.unsentCount > 0,
      primary: () => true,
    },
    {
      id: 'verify',
      label: 'Continue to Verify',
      icon: 'arrow-right',
      action: 'showVerify',
      visible: (c) => c.analyzed && !c.busy && c.unsentCount === 0,
      primary: () => true,
    },
  ],

  build: [
    CANCEL,
    {
      id: 'dispatchDeclined',
      label: 'Send Declined to Developers',
      icon: 'users',
      action: 'dispatchDeclined',
      badge: 'declinedCount',
      visible: (c) => !c.busy && c.declinedCount > 0,
      primary: (c) => c.declinedCount === c.remainingCount,
    },
    {
      id: 'dispatchMore',
      label: 'Dispatch Remaining',
      icon: 'send',
      action: 'dispatchRemaining',
      badge: 'remainingCount',
      whileBusy: true,
      primary: (c) => !c.busy,
    },
    {
      id: 'acceptAll',
      label: 'Accept all',
      icon: 'check-circle',
      action: 'acceptAll',
      badge: 'reviewCount',
      whileBusy: true,
      visible: (c) => c.reviewCount > 0,
    },
    { id: 'done', label: 'Done', icon: 'check', action: 'finishDispatch', primary: () => true },
  ],

  verify: [
    CANCEL,
    {
      id: 'launchQA',
      label: 'Ship & Validate',
      icon: 'send',
      action: 'launchQA',
      primary: (c) => !c.ready && !c.failing,
    },
  ],
};

/** @satisfies {Record<string, (context: Context) => void>} */
export const TOOLBAR_ACTIONS = {
  cancel: ({ actions }) => actions.cancel(),
  toggleAll: ({ store }) => toggleAllForAnalysis(store),
  analyzeGaps: ({ store, actions }) => actions.analyzeGaps(store.getState().gapAnalysis.selectedIndices),
  analyzeSkipped: ({ store, actions }) => actions.analyzeGaps(skippedIndices(store.getState())),
  dispatch: ({ actions }) => actions.showStage('build'),
  showVerify: ({ actions }) => actions.showStage('verify'),
  dispatchDeclined: (context) => sendToDeveloper(context, declinedGapIds(context.store.getState())),
  dispatchRemaining: ({ store, actions }) => actions.dispatch(includedGapIds(store.getState())),
  acceptAll: ({ actions }) => actions.acceptAll(),
  finishDispatch: ({ actions }) => actions.finishDispatch(),
  launchQA: ({ actions }) => actions.shipAndValidate(),
};
