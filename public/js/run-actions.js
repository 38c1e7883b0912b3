/** @import { BuildActions, RunActions, VerifyActions } from '../../types/state.js' */
/** @import * as Api from './api/index.js' */
/** @import { StageController } from './controllers/stage-controller.js' */
/** @import { EventBus } from './event-bus.js' */
/** @import { Store } from './store.js' */
import { resumeJob } from './api/resume-api.js';
import { explain } from './utils/problem.js';

/**
 * What the user can do in a run: each action calls the API, moves the user on if it should, and reports a refusal.
 * @param {{ api: typeof Api, store: Store, bus: EventBus, stageController: StageController, newRun(): void }} options
 * @returns {Omit<RunActions, keyof (BuildActions & VerifyActions)>}
 */
export function runActions({ api, store, bus, stageController, newRun }) {
  const report = reporter(api, bus);
  bus.on('job:failed', ({ job, error }) => {
    const { shownStage, activePanel } = store.getState().ui;
    const isElsewhere = shownStage ? shownStage !== job.stage : activePanel === 'panel-loop';
    if (isElsewhere) bus.emit('toast:show', { type: 'error', ...explain(error) });
  });

  return {
    analyzeGaps: (indices, options) => report(api.startGapAnalysis(indices, options)),
    overrule: api.overrule,
    checkRepo: () => void api.checkRepo(),
    validate: (ids) => report(api.runValidation(undefined, ids && [...ids])),
    cancel: () => report(api.cancelRun()),
    resume: (jobId) => report(resumeJob(jobId)),
    retryMeet: () => report(api.retryMeet()),
    retryUnread: () => report(api.retryUnread()),
    editRequirements: api.editRequirements,
    loadTranscript: api.loadTranscript,
    showStage: (stage) => stageController.transitionTo(stage),
    chooseRepo: api.chooseRepo,
    loadScreenshot: api.loadScreenshot,
    newRun,
  };
}

/** @type {(api: typeof Api, bus: EventBus) => (work: Promise<unknown>) => void} */
export function reporter(api, bus) {
  return (work) => {
    work.catch((error) => {
      // A job that started and then failed is announced by its event, also after a reload.
      if (!(error instanceof api.ApiError && error.jobId)) bus.emit('toast:show', { type: 'error', ...explain(error) });
    });
  };
}
