/** @import { EventBus } from './event-bus.js' */
import { ApiError } from './api/api-error.js';
import { explain } from './utils/problem.js';

/**
 * Lets an action go on unawaited, and shows its refusal as a toast.
 * @type {(bus: EventBus) => (work: Promise<unknown>) => void}
 */
export function reporter(bus) {
  return (work) => {
    work.catch((error) => {
      // A job that started and then failed is announced by its event, also after a reload.
      if (!(error instanceof ApiError && error.jobId)) bus.emit('toast:show', { type: 'error', ...explain(error) });
    });
  };
}
