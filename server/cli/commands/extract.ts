import type { Requirement, Transcript } from '../../../types/records.js';
import { extractRequirements } from '../../meet/meet-job.ts';
import { readTranscript } from '../../meet/read/read-transcript.ts';
import { loadTranscriptFile } from '../../meet/transcript-file.ts';
import { EXIT, type Invocation } from '../command.ts';
import { print, printJson, printTable } from '../output.ts';

export async function run({ flags, files, signal }: Invocation): Promise<number> {
  // All are read first, so that a bad file is refused before anything is printed.
  const transcripts: [string, Transcript][] = [];
  for (const file of files) transcripts.push([file, await readTranscript(await loadTranscriptFile(file))]);

  for (const [file, transcript] of transcripts) {
    signal.throwIfAborted();
    const { requirements, summary } = await extractRequirements(transcript);
    if (flags.json) printJson({ file, requirements });
    else printRequirements(`${file}: ${summary}`, requirements);
  }
  return EXIT.done;
}

function printRequirements(heading: string, requirements: Requirement[]): void {
  print(heading);
  if (requirements.length === 0) return print('No requirement was found in this meeting.\n');
  printTable(
    ['ID', 'Status', 'Requirement'],
    requirements.map(({ id, status, text, quotes: [quote] }) => [
      id,
      status,
      quote ? `${text}\n${quote.speaker ?? 'Said'}: ${quote.text}` : text,
    ]),
  );
  print('');
}
