/** @import { Stage } from '../../../types/records.js' */

/**
 * @typedef {object} StageConfig
 * @property {string} panel
 * @property {string} phase Its header tab.
 * @property {Stage} tableMode
 * @property {boolean} showProgressStrip
 * @property {boolean} showMeetingCard
 * @property {boolean} showToolbar Whether the table's mode has toolbar actions.
 */

/** @type {Record<Stage, StageConfig>} */
export const STAGE_CONFIG = {
  meet: {
    panel: 'panel-pipeline',
    phase: 'meeting',
    tableMode: 'meet',
    showProgressStrip: true,
    showMeetingCard: true,
    showToolbar: false,
  },
  analyze: {
    panel: 'panel-pipeline',
    phase: 'analyze',
    tableMode: 'analyze',
    showProgressStrip: true,
    showMeetingCard: false,
    showToolbar: true,
  },
  build: {
    panel: 'panel-build',
    phase: 'build',
    tableMode: 'build',
    showProgressStrip: false,
    showMeetingCard: false,
    showToolbar: true,
  },
  verify: {
    panel: 'panel-verify',
    phase: 'verify',
    tableMode: 'verify',
    showProgressStrip: false,
    showMeetingCard: false,
    showToolbar: true,
  },
};

export const OVERVIEW = { panel: 'panel-loop', phase: 'overview' };
