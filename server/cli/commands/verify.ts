import { verifyAlone } from '../../workflow/single-stage.ts';
import { exitFor, type Invocation } from '../command.ts';
import { printJson, printResults, terminalReporter } from '../output.ts';
import { readRequirementsFile } from '../requirements-file.ts';

interface Flags {
  url: string;
  requirements: string;
  offline?: boolean;
}

export async function run({ flags, configuration, signal }: Invocation<Flags>): Promise<number> {
  const requirements = await readRequirementsFile(flags.requirements);
  const site = { url: flags.url, offline: flags.offline ?? false, requirements };
  const { results, screenshotFolder } = await verifyAlone(configuration, terminalReporter(signal, flags.json), site);
  if (flags.json) printJson({ results, screenshotFolder });
  else printResults(results, screenshotFolder);
  return exitFor(results);
}
