import { Writable } from 'node:stream';
import { z } from 'zod';
import { ExplainedError } from '../../errors.ts';
import { parseJson } from '../../text.ts';
import { isInstalled } from '../processes/is-installed.ts';
import { runCommand } from '../processes/run-command.ts';
import type { PreviewRequest } from './preview.ts';

export interface AzdOutcome {
  exitCode: number | null;
  /** Undefined if standard output was not JSON. */
  json: unknown;
  messages: string;
}

const MESSAGES_LENGTH = 8000;
const LINE_LENGTH = 100_000;
/** The result comes last, and takes a few kilobytes for each service. */
const RESULT_BYTES = 1_000_000;

const consoleMessage = z.object({ data: z.object({ message: z.string() }) });

/** Runs the Azure Developer CLI. Its progress is printed; its JSON, which may hold secrets, is only returned. */
export async function azd(args: string[], { folder, signal, print }: PreviewRequest): Promise<AzdOutcome> {
  if (!isInstalled('azd')) {
    throw new ExplainedError('azd-missing', 'The Azure Developer CLI (azd) is not installed, or is not on PATH.', {
      remedy: 'Install it from https://aka.ms/azd, then start Meetloop again.',
      fault: 'unavailable',
    });
  }
  let result = Buffer.alloc(0);
  const stdout = new Writable({
    write(chunk: Buffer, _, done) {
      result = Buffer.concat([result, chunk]).subarray(-RESULT_BYTES);
      done();
    },
  });
  let [unfinished, messages] = ['', ''];
  const show = (line: string): void => {
    const text = (consoleMessage.safeParse(parseJson(line)).data?.data.message ?? line).trimEnd();
    if (!text) return;
    messages = `${messages}${text}\n`.slice(-MESSAGES_LENGTH);
    print(`${text}\n`);
  };
  print(`$ azd ${args.join(' ')}\n`);
  const { exitCode } = await runCommand({
    command: ['azd', ...args, '--no-prompt', '--output', 'json'],
    folder,
    env: { NO_COLOR: '1' },
    signal,
    stdout,
    onOutput(text) {
      const lines = (unfinished + text).split('\n');
      unfinished = (lines.pop() ?? '').slice(-LINE_LENGTH);
      for (const line of lines) show(line);
    },
  });
  show(unfinished);
  const printed = result.toString();
  // A project's hooks can print before the result, which is indented and so begins at the last unindented brace.
  return { exitCode, messages, json: parseJson(printed) ?? parseJson(printed.slice(printed.lastIndexOf('\n{') + 1)) };
}
