import type { Meeting, Requirement, Transcript } from '../../types/records.js';
import type { JobContext } from '../runs/jobs.ts';
import { agreedIn } from '../runs/records.ts';
import { BUILT_IN, count } from '../text.ts';
import { titleFromName } from './transcript-file.ts';

export async function extractRequirements(
  transcript: Transcript,
): Promise<{ requirements: Requirement[]; summary: string }> {
  const { extractBuiltIn } = await import('./extract/built-in.ts');
  const { findings, summary } = await extractBuiltIn(transcript);
  return {
    summary,
    requirements: findings.map((finding, index) => ({ id: `R${index + 1}`, ...finding, revision: 1 })),
  };
}

/** Turns a run's transcript into its requirements. */
export async function meet(job: JobContext, transcript: Transcript): Promise<void> {
  const { name } = await job.snapshot();
  await job.emit('analysis:start', { meetingName: name });
  const { date, participants, turns } = transcript;
  const found: Meeting = {
    title: transcript.title ?? titleFromName(name),
    date,
    participants,
    summary: '',
    engine: null,
  };
  await job.emit('analysis:meeting-found', found);
  job.log(`Read ${count(turns.length, 'turn')} by ${count(participants.length, 'named speaker')}.`);

  const { requirements, summary } = await extractRequirements(transcript);
  job.signal.throwIfAborted();
  await job.emit('analysis:requirements-loaded', { requirements, meeting: { ...found, summary, engine: BUILT_IN } });
  const agreed = agreedIn({ requirements }).length;
  job.log(
    agreed > 0 ? `Found ${count(agreed, 'agreed requirement')}.` : 'Found no agreed requirement in this meeting.',
  );
}
