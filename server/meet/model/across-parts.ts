import type { ZodType } from 'zod';
import { toProblem } from '../../errors.ts';
import { roomFor } from '../../services/model/checked-model.ts';
import { fence } from '../../services/model/fence.ts';
import type { Model, Question } from '../../services/model/model.ts';
import { estimateTokens } from '../../services/model/token-estimate.ts';
import { oneLine } from '../../text.ts';
import { distinctQuotes } from '../distinct-quotes.ts';
import type { Finding } from '../extract/extraction.ts';
import { inGroups } from './parts.ts';
import { mergesSchema, RECONCILE, SUMMARIZE, summarySchema } from './prompts.ts';

/** What all questions about one meeting share. */
export type Asking = Pick<Question<unknown>, 'signal' | 'onTokens'>;

const MATERIAL_SHARE = 0.65;

/** Merges repeats and applies later decisions. A failure keeps every item, and is told in `notices`. */
export async function reconcileParts(
  model: Model,
  found: Finding[],
  asking: Asking,
): Promise<{ findings: Finding[]; notices: string[] }> {
  const lastTurn = ({ quotes }: Finding): number => Math.max(...quotes.map(({ turn }) => turn));
  // A merged item takes the place of its latest member, so the order stays that of the last word on each.
  const slots: (Finding | null)[] = found.toSorted((one, other) => lastTurn(one) - lastTurn(other));
  const size = (slot: number): number => estimateTokens(spell(slots[slot] ?? null)) + 3;
  const blocks = inGroups([...slots.keys()], budgetFor(model, RECONCILE, mergesSchema) / 2, size);
  // Every block meets every other, so that the end of a meeting can take back its start in a small context too.
  const rounds =
    blocks.length < 2
      ? blocks
      : blocks.flatMap((later, at) =>
          blocks
            .slice(0, at)
            .reverse()
            .map((block) => [...block, ...later]),
        );
  const notices: string[] = [];
  try {
    for (const round of rounds) await mergeAmong(model, slots, round, asking);
  } catch (error) {
    asking.signal.throwIfAborted();
    notices.push(
      `The parts of this meeting could not all be compared, so the list may hold repeats, or items that were later taken back. ${toProblem(error).message}`,
    );
  }
  return { findings: slots.filter((finding) => finding !== null), notices };
}

/** One summary from those of the parts. If the model fails, theirs stand in. */
export async function summarize(model: Model, summaries: string[], asking: Asking): Promise<string> {
  if (summaries.length < 2) return summaries.join('');
  const share = budgetFor(model, SUMMARIZE, summarySchema) / summaries.length;
  const lines = summaries.map((line) =>
    oneLine(line, Math.max(2, Math.floor((line.length * share) / estimateTokens(line)))),
  );
  try {
    const material = fence('summaries', lines.join('\n'));
    return oneLine((await model.ask({ ...asking, instructions: SUMMARIZE, material, schema: summarySchema })).summary);
  } catch {
    asking.signal.throwIfAborted();
    return oneLine(summaries.join(' '), 600);
  }
}

async function mergeAmong(model: Model, slots: (Finding | null)[], round: number[], asking: Asking): Promise<void> {
  const shown = round.filter((slot) => slots[slot]);
  if (shown.length < 2) return;
  const material = fence('items', shown.map((slot, at) => `${at + 1}. ${spell(slots[slot] ?? null)}`).join('\n'));
  const { merges } = await model.ask({ ...asking, instructions: RECONCILE, material, schema: mergesSchema });
  for (const { numbers, text, status } of merges) {
    const group = shown.filter((slot, at) => numbers.includes(at + 1) && slots[slot]);
    if (group.length < 2 || !text.trim()) continue;
    const quotes = distinctQuotes(group.flatMap((slot) => slots[slot]?.quotes ?? []));
    for (const slot of group) slots[slot] = null;
    slots[Math.max(...group)] = { text: oneLine(text), status, quotes };
  }
}

function spell(finding: Finding | null): string {
  if (!finding) return '';
  return `[${finding.status}] ${oneLine(finding.text, 300)} (said: ${oneLine(finding.quotes[0]?.text ?? '', 120)})`;
}

function budgetFor(model: Model, instructions: string, schema: ZodType): number {
  return roomFor(model, instructions, schema) * MATERIAL_SHARE;
}
