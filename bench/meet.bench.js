/** @import { Figure } from './harness.js' */
/** @import { Transcript } from '../types/records.js' */
import { extractBuiltIn } from '../server/meet/extract/built-in.ts';
import { readTranscript } from '../server/meet/read/read-transcript.ts';
import { generateMeeting } from './generated-meeting.js';
import { cpuMedians, peakMemory, ratio } from './harness.js';

/**
 * Times built-in extraction against wink-nlp's default pipeline reading the same words, both already loaded.
 * @returns {Promise<Figure[]>}
 */
export async function measure() {
  const [wink, model] = await Promise.all([import('wink-nlp'), import('wink-eng-lite-web-model')]);
  const nlp = wink.default(model.default);
  const [hour, tenHours] = [await meetingOf(1), await meetingOf(10)];
  const words = hour.turns.map(({ text }) => text).join('\n');
  const times = await cpuMedians({
    reading: () => nlp.readDoc(words),
    hour: () => extractBuiltIn(hour),
    tenHours: () => extractBuiltIn(tenHours),
  });
  const memory = await peakMemory(import.meta.url, 'extractTenHours');
  return [
    ratio('extracting one hour, against wink-nlp reading it', times.hour, times.reading, 3),
    ratio('extracting ten hours, against one', times.tenHours, times.hour, 12),
    { name: 'peak memory for ten hours', value: memory, limit: 400, unit: 'MB' },
  ];
}

/** @returns {Promise<void>} */
export async function extractTenHours() {
  await extractBuiltIn(await meetingOf(10));
}

/**
 * @param {number} hours
 * @returns {Promise<Transcript>}
 */
function meetingOf(hours) {
  return readTranscript({ name: 'generated.vtt', bytes: Buffer.from(generateMeeting(hours)) });
}
