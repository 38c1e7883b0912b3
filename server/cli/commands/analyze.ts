import type { Gap } from '../../../types/records.js';
import { analyzeAlone } from '../../workflow/single-stage.ts';
import { EXIT, type Invocation } from '../command.ts';
import { printJson, printProgress, printTable, terminalReporter } from '../output.ts';
import { readRequirementsFile } from '../requirements-file.ts';

interface Flags {
  repo: string;
  rev?: string;
  requirements: string;
}

export async function run({ flags, configuration, signal }: Invocation<Flags>): Promise<number> {
  const requirements = await readRequirementsFile(flags.requirements);
  const reporter = terminalReporter(signal, flags.json);
  const gaps = await analyzeAlone(configuration, reporter, {
    folder: flags.repo,
    revision: flags.rev,
    requirements,
    onNotice: printProgress,
  });
  if (flags.json) printJson({ gaps });
  else printTable(['ID', 'Verdict', 'Requirement'], gaps.map(row));
  return gaps.some((gap) => gap.error) ? EXIT.failed : EXIT.done;
}

function row({ id, verdict, requirement, currentState, error, evidence }: Gap): string[] {
  const places = evidence.slice(0, 5).map(({ path, startLine }) => `${path}:${startLine}`);
  return [id, verdict, [requirement, error?.message ?? currentState, ...places].join('\n')];
}
