import { runJob } from './run-job.js';

/** Does what a job that did not finish has left to do. @type {(jobId: string) => Promise<void>} */
export async function resumeJob(jobId) {
  await runJob('/api/resume', { job: jobId });
}
