import { oneLine } from '../../text.ts';
import { openWorkspace } from '../../workflow/workspace.ts';
import { EXIT, type Invocation } from '../command.ts';
import { print, printJson, printTable } from '../output.ts';

export async function run({ flags, configuration }: Invocation): Promise<number> {
  const workspace = await openWorkspace(configuration);
  const { runs } = await workspace.store.history().finally(() => workspace.close());
  if (flags.json) printJson({ runs });
  else if (runs.length === 0) print(`There are no runs in ${configuration.dataFolder}.`);
  else
    printTable(
      ['ID', 'Created', 'Stage', 'Passed', 'Repository', 'Title'],
      runs.map(({ id, createdAt, stage, running, passed, requirements, repoName, title }) => [
        id,
        createdAt.slice(0, 10),
        running ? `${stage} (running)` : stage,
        `${passed} of ${requirements}`,
        oneLine(repoName ?? '-', 30),
        oneLine(title),
      ]),
    );
  return EXIT.done;
}
