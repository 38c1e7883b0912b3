import { verifyAlone } from '../../workflow/single-stage.ts';
import { exitFor, type Invocation } from '../command.ts';
import { printJson, terminalReporter } from '../output.ts';
import { printFallbacks, printResults } from '../print-records.ts';
import { readRequirementsFile } from '../requirements-file.ts';

interface Flags {
  url: string;
  requirements: string;
  offline?: boolean;
  storageState?: string;
}

export async function run({ flags, configuration, signal }: Invocation<Flags>): Promise<number> {
  const requirements = await readRequirementsFile(flags.requirements);
  const { url, offline = false, storageState, json } = flags;
  const site = { url, offline, storageState, requirements };
  const { results, plans, screenshotFolder } = await verifyAlone(configuration, terminalReporter(signal, json), site);
  printFallbacks(plans);
  if (json) printJson({ results, plans, screenshotFolder });
  else printResults(results, screenshotFolder);
  return exitFor(results);
}
