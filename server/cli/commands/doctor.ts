import { diagnose } from '../../workflow/doctor.ts';
import { EXIT, type Invocation } from '../command.ts';
import { printJson, printTable } from '../output.ts';

export async function run({ flags, configuration }: Invocation): Promise<number> {
  const diagnoses = await diagnose(configuration);
  if (flags.json) printJson({ diagnoses });
  else
    printTable(
      ['What', 'Status', 'Detail'],
      diagnoses.map(({ name, status, detail, remedy }) => [
        name,
        status === 'missing' ? 'problem' : status,
        `${detail}\n${remedy}`,
      ]),
    );
  return diagnoses.some(({ status }) => status === 'missing') ? EXIT.failed : EXIT.done;
}
