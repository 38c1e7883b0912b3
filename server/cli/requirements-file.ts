import fs from 'node:fs/promises';
import { z } from 'zod';
import type { Requirement } from '../../types/records.js';
import { ExplainedError, unreadableFile } from '../errors.ts';
import { decodeText } from '../meet/read/decode.ts';

const extracted = z.object({
  requirements: z.array(
    z.object({
      id: z.string().optional(),
      text: z.string().min(1),
      status: z.enum(['agreed', 'open', 'dropped']).default('agreed'),
    }),
  ),
});

/** Reads one requirement a line, or the output of `extract --json`: one requirement for each, in order. */
export async function readRequirementsFile(file: string): Promise<Requirement[]> {
  const bytes = await fs.readFile(file).catch((cause: unknown) => {
    throw unreadableFile(file, cause);
  });
  const text = decodeText(bytes)?.trim();
  if (!text) throw refusal(file, text === undefined ? 'is not a text file' : 'is empty');

  const lines = text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const listed = text.startsWith('{')
    ? readExtracted(file, text, lines)
    : lines.map((line) => ({
        id: undefined,
        text: line.replace(/^([-*•]|\d+[.)])\s+/, ''),
        status: 'agreed' as const,
      }));
  // Several meetings each count from R1, so their ids are kept only when they differ.
  const ownIds = new Set(listed.map(({ id }) => id).filter((id) => /^R\d+$/.test(id ?? ''))).size === listed.length;
  return listed.map(({ id, text, status }, index) => ({
    id: ownIds && id ? id : `R${index + 1}`,
    text,
    status,
    quotes: [],
    revision: 1,
  }));
}

function readExtracted(file: string, text: string, lines: string[]): z.infer<typeof extracted>['requirements'] {
  for (const documents of [[text], lines]) {
    try {
      return documents.flatMap((document) => extracted.parse(JSON.parse(document)).requirements);
    } catch {
      continue;
    }
  }
  throw refusal(file, 'starts like JSON, but is not the output of "meetloop extract --json"');
}

function refusal(file: string, reason: string): ExplainedError {
  return new ExplainedError('requirements-unreadable', `${file} ${reason}.`, {
    remedy: 'Give a text file with one requirement a line, or what "meetloop extract --json" printed.',
    fault: 'input',
  });
}
