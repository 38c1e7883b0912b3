import { z } from 'zod';
import { ExplainedError } from '../../errors.ts';
import { isInstalled } from '../processes/is-installed.ts';
import { startProcess } from '../processes/start-process.ts';
import type { PreviewRequest } from './preview.ts';

export interface AzdOutcome {
  exitCode: number | null;
  /** Undefined if standard output was not JSON. */
  json: unknown;
  messages: string;
}

const consoleMessage = z.object({ data: z.object({ message: z.string() }) });

/** Runs the Azure Developer CLI. Its progress is printed; its JSON, which may hold secrets, is only returned. */
export async function azd(args: string[], { folder, signal, print }: PreviewRequest): Promise<AzdOutcome> {
  if (!isInstalled('azd')) {
    throw new ExplainedError('azd-missing', 'The Azure Developer CLI (azd) is not installed, or is not on PATH.', {
      remedy: 'Install it from https://aka.ms/azd, then start Meetloop again.',
      fault: 'unavailable',
    });
  }
  const stdout: Buffer[] = [];
  let [unfinished, messages] = ['', ''];
  const show = (line: string): void => {
    const text = (consoleMessage.safeParse(parseJson(line)).data?.data.message ?? line).trimEnd();
    if (!text) return;
    messages = `${messages}${text}\n`.slice(-8000);
    print(`${text}\n`);
  };
  print(`$ azd ${args.join(' ')}\n`);
  const { stdin, ended } = await startProcess({
    command: ['azd', ...args, '--no-prompt', '--output', 'json'],
    folder,
    env: { NO_COLOR: '1' },
    signal,
    onStdout: (chunk) => stdout.push(chunk),
    onOutput(text) {
      const lines = (unfinished + text).split('\n');
      unfinished = lines.pop() ?? '';
      for (const line of lines) show(line);
    },
  });
  stdin.end();
  const { exitCode } = await ended;
  show(unfinished);
  signal.throwIfAborted();
  const printed = Buffer.concat(stdout).toString();
  // A project's hooks can print before the result, which is indented and so begins at the last unindented brace.
  return { exitCode, messages, json: parseJson(printed) ?? parseJson(printed.slice(printed.lastIndexOf('\n{') + 1)) };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
