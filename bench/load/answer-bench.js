/**
 * Lets the benchmark that started this server ask what it has used, and have it append to a run.
 * @param {(runId: string) => Promise<void>} append
 * @returns {void}
 */
export function answerBench(append) {
  process.on('message', async (/** @type {{ append?: string }} */ question) => {
    if (question.append) await append(question.append);
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    process.send?.({ cpu: (userCPUTime + systemCPUTime) / 1000, peakMegabytes: maxRSS / 1024 });
  });
  process.channel?.unref();
}
