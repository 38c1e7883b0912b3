import fs from 'node:fs/promises';
import path from 'node:path';
import { codeOf, ExplainedError, messageOf } from '../../errors.ts';
import { LIMITS, megabytes } from '../../limits.ts';
import { archiveRun } from '../../workflow/archive/archive-run.ts';
import { openWorkspace } from '../../workflow/workspace.ts';
import { EXIT, type Invocation } from '../command.ts';
import { print, printJson, printProgress } from '../output.ts';

export async function run({ flags, files: [id = ''], configuration }: Invocation<{ out?: string }>): Promise<number> {
  const workspace = await openWorkspace(configuration);
  const text = JSON.stringify(await archiveRun(workspace, id).finally(() => workspace.close()));
  const file = path.resolve(flags.out ?? `meetloop-${id}.json`);
  await writeNew(file, text);
  if (Buffer.byteLength(text) > LIMITS.importBytes)
    printProgress(`The file is over ${megabytes(LIMITS.importBytes)}, so it can be opened but not imported.`);
  if (flags.json) printJson({ id, file });
  else print(`Exported run ${id} to ${file}.`);
  return EXIT.done;
}

/** An earlier export may be the only copy of something, so no file is replaced. */
async function writeNew(file: string, text: string): Promise<void> {
  const handle = await fs.open(file, 'wx').catch((cause: unknown) => {
    const reason = codeOf(cause) === 'EEXIST' ? 'it already exists' : messageOf(cause);
    const remedy = 'Give --out a new file name, in a folder that you may write to.';
    throw new ExplainedError('file-unwritable', `Could not write ${file}: ${reason}.`, {
      remedy,
      fault: 'input',
      cause,
    });
  });
  try {
    await handle.writeFile(text).finally(() => handle.close());
  } catch (error) {
    await fs.rm(file, { force: true });
    throw error;
  }
}
