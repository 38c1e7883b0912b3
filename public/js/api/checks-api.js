/** @import { Plan } from '../../../types/checks.js' */
/** @import { PlanEdit } from '../../../types/verify.js' */
import { store } from '../store.js';
import { request } from './http.js';
import { writeToRun } from './write-to-run.js';

/**
 * These reject with an error that has `message` and `remedy`.
 * @typedef {object} CheckActions
 * @property {(checks: PlanEdit['checks'], signal?: AbortSignal) => Promise<string[]>} describe Checks in plain words.
 * @property {(requirementId: string, edit: PlanEdit) => Promise<void>} save Settles once the state holds the plan.
 * @property {(requirementId: string) => Plan | undefined} current The plan as the page knows it now.
 */

/** @type {CheckActions} */
export const checkActions = {
  async describe(checks, signal) {
    /** @type {{ sentences: string[] }} */
    const { sentences } = await request('/api/checks/describe', { method: 'POST', body: { checks }, signal });
    return sentences;
  },
  save: (requirementId, edit) => writeToRun('PUT', `plans/${encodeURIComponent(requirementId)}`, edit),
  current: (requirementId) => store.getState().plans.find(({ id }) => id === requirementId),
};
