import { z } from 'zod';
import type { Requirement } from '../../types/records.js';
import { ExplainedError } from '../errors.ts';
import { jsonExcess, limitRequirements, LIMITS, megabytes } from '../limits.ts';
import { decodeText } from '../meet/read/file/decode.ts';
import { parseJson, unwrapped } from '../meet/read/layouts/json-records.ts';
import { readAtMost } from '../services/read-at-most.ts';

const SPLIT_IT = 'Split the file, and give one part at a time.';
const LINE = /\S[^\n]*/g;

const extractedSchema = z.object({ requirements: z.array(z.unknown()) });
const listedSchema = z.object({
  id: z.string().optional(),
  text: z.string().trim().min(1),
  status: z.enum(['agreed', 'open', 'dropped']).default('agreed'),
});
type Listed = z.infer<typeof listedSchema>;

/** Reads one requirement a line, or the output of `extract --json`: one requirement for each, in order. */
export async function readRequirementsFile(file: string): Promise<Requirement[]> {
  const bytes = await readAtMost(file, LIMITS.requirementsFileBytes);
  if (!bytes) throw tooLarge(file, `is over the limit of ${megabytes(LIMITS.requirementsFileBytes)}`);
  const text = decodeText(bytes)?.trim();
  if (!text) throw refusal(file, text === undefined ? 'is not a text file' : 'is empty');

  const bare = unwrapped(text).trim();
  const listed = /^(\{|\[\s*[{"[])/.test(bare) ? readExtracted(file, bare) : readLines(file, text);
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

function readLines(file: string, text: string): Listed[] {
  const lines: string[] = [];
  let amount = 0;
  for (const [line] of text.matchAll(LINE)) {
    amount += 1;
    if (amount <= LIMITS.requirements) lines.push(line.trimEnd());
  }
  limitRequirements(amount, `${file} has`, SPLIT_IT);
  return lines.map((line) => ({ text: line.replace(/^([-*•]|\d+[.)])\s+/, ''), status: 'agreed' }));
}

function readExtracted(file: string, text: string): Listed[] {
  const excess = jsonExcess(text);
  if (excess) throw tooLarge(file, excess);
  const items = itemsIn([text]) ?? itemsIn(text.match(LINE) ?? []);
  if (!items) throw refusal(file, 'starts like JSON, but is not the output of "meetloop extract --json"');
  limitRequirements(items.length, `${file} has`, SPLIT_IT);
  const parsed = listedSchema.array().safeParse(items);
  if (parsed.success) return parsed.data;
  const [index, field = 'text'] = parsed.error.issues[0]?.path ?? [];
  throw refusal(file, `has no usable "${String(field)}" in requirement ${Number(index) + 1}`);
}

function itemsIn(documents: string[]): unknown[] | null {
  try {
    return documents.flatMap((document) => extractedSchema.parse(parseJson(document)).requirements);
  } catch {
    return null;
  }
}

function tooLarge(file: string, reason: string): ExplainedError {
  return new ExplainedError('requirements-too-large', `${file} ${reason}.`, { remedy: SPLIT_IT, fault: 'too-large' });
}

function refusal(file: string, reason: string): ExplainedError {
  return new ExplainedError('requirements-unreadable', `${file} ${reason}.`, {
    remedy: 'Give a text file with one requirement a line, or what "meetloop extract --json" printed.',
    fault: 'input',
  });
}
