import { diagnose } from '../../workflow/doctor.ts';
import { EXIT, type Invocation } from '../command.ts';
import { printJson, printTable } from '../output.ts';

export async function run({ flags, configuration }: Invocation): Promise<number> {
  const checks = await diagnose(configuration);
  if (flags.json) printJson({ checks });
  else
    printTable(
      ['What', 'Status', 'Detail'],
      checks.map(({ name, status, detail, remedy }) => [name, status, `${detail}\n${remedy}`]),
    );
  return checks.some(({ status }) => status === 'missing') ? EXIT.failed : EXIT.done;
}
