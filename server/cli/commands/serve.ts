import { once } from 'node:events';
import { ExplainedError } from '../../errors.ts';
import { serve } from '../../http/app.ts';
import { loadToken } from '../../http/token.ts';
import { inspectRepo } from '../../services/git/repository.ts';
import { openWorkspace } from '../../workflow/workspace.ts';
import { EXIT, type Invocation } from '../command.ts';
import { print, printJson, printProgress } from '../output.ts';

interface Flags {
  repo?: string;
  port: number;
  open: boolean;
  allowOrigin?: string[];
}

export async function run({ flags, files, configuration, signal }: Invocation<Flags>): Promise<number> {
  if (files.length > 0)
    throw badUsage(`There is no command "${files[0]}".`, 'Run "meetloop --help" to see the commands.');
  const allowedOrigins = (flags.allowOrigin ?? []).map(originOf);
  const defaultRepo = flags.repo === undefined ? null : (await inspectRepo(flags.repo)).path;
  const workspace = await openWorkspace(configuration, defaultRepo);
  try {
    const token = loadToken(configuration.dataFolder);
    const server = await serve(workspace, { token, allowedOrigins }, flags.port);
    const url = `${server.url}#token=${encodeURIComponent(token)}`;
    if (flags.json) printJson({ url });
    else print(`Meetloop is at ${url}`);
    if (flags.open) void openInBrowser(url);

    if (!signal.aborted) await once(signal, 'abort');
    await server.stop();
    return EXIT.done;
  } finally {
    await workspace.close();
  }
}

async function openInBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import('open');
    await open(url);
  } catch {
    printProgress('No browser opened by itself. Open the link above in one.');
  }
}

function originOf(typed: string): string {
  if (/^https?:\/\//.test(typed) && URL.canParse(typed)) return new URL(typed).origin;
  throw badUsage(`"${typed}" is not an origin.`, 'Give --allow-origin an address such as http://127.0.0.1:8080');
}

function badUsage(message: string, remedy: string): ExplainedError {
  return new ExplainedError('bad-usage', message, { remedy, fault: 'input' });
}
