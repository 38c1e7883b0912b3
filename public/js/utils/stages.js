/** @import { Stage } from '../../../types/records.js' */
/** @import { StageState } from '../../../types/state.js' */
/** @import { IconName } from './icons.js' */
import { el } from './dom.js';
import { icon } from './icons.js';

/** @type {readonly Stage[]} */
export const STAGES = ['meet', 'analyze', 'build', 'verify'];

/** @type {Record<Stage, { label: string, icon: IconName, purpose: string }>} */
export const STAGE_LOOKS = {
  meet: { label: 'Meet', icon: 'mic', purpose: 'What was agreed, in the speakers’ own words.' },
  analyze: {
    label: 'Analyze',
    icon: 'search',
    purpose: 'What the code has and lacks, by file and line.',
  },
  build: {
    label: 'Build',
    icon: 'branch',
    purpose: 'An issue and a branch for each gap.',
  },
  verify: {
    label: 'Verify',
    icon: 'shield',
    purpose: 'A preview of the changes, checked in a browser.',
  },
};

/** A status with no icon shows a spinner. @type {Record<StageState['status'], { label: string, tone: string, icon: IconName | null }>} */
export const STATUS_LOOKS = {
  idle: { label: 'Not started', tone: 'neutral', icon: 'circle' },
  waiting: { label: 'Up next', tone: 'accent', icon: 'arrow-right' },
  active: { label: 'Running', tone: 'info', icon: null },
  complete: { label: 'Done', tone: 'success', icon: 'check' },
  partial: { label: 'Partly done', tone: 'warning', icon: 'half' },
  failed: { label: 'Failed', tone: 'danger', icon: 'alert' },
  interrupted: { label: 'Interrupted', tone: 'warning', icon: 'stop' },
  cancelled: { label: 'Cancelled', tone: 'neutral', icon: 'stop' },
};

/**
 * @param {StageState['status']} status
 * @returns {Element}
 */
export function statusMark(status) {
  const name = STATUS_LOOKS[status].icon;
  return name ? icon(name) : el('span', { class: 'spinner' });
}

/**
 * @param {StageState['status']} status
 * @returns {HTMLElement}
 */
export function statusChip(status) {
  const { label, tone } = STATUS_LOOKS[status];
  return el('span', { class: 'chip', 'data-tone': tone }, statusMark(status), label);
}
