import type { Transcript, Turn, UnreadPart } from '../../../types/records.js';
import { toProblem } from '../../errors.ts';
import { roomFor } from '../../services/model/checked-model.ts';
import { isOutage, isTooLong, willRepeat } from '../../services/model/model-errors.ts';
import type { Model } from '../../services/model/model.ts';
import { oneLine } from '../../text.ts';
import type { Extraction, Finding } from '../extract/extraction.ts';
import { type Asking, reconcileParts, summarize } from './across-parts.ts';
import { quoteFinder } from './find-quotes.ts';
import { halve, materialOf, type Part, splitIntoParts } from './parts.ts';
import { partSchema, READ_PART } from './prompts.ts';

export interface ModelOrder {
  signal: AbortSignal;
  onProgress(message: string): void;
  /** An earlier extraction, of which only the unread parts are to be read. Its summary stands, so none is returned. */
  resume?: { findings: Finding[]; unread: UnreadPart[] };
}

interface Harvest {
  findings: Finding[];
  /** One for each part that was read. */
  summaries: string[];
  discarded: number;
  unread: UnreadPart[];
  lastError: unknown;
}

/** The rest of the room is for the answer. */
const MATERIAL_SHARE = 0.55;
/** About half an hour of talk. It keeps an answer within what models will write, and a failure small. */
const LARGEST_PART = 10_000;
const MOST_HALVINGS = 3;
const MOST_FAILURES_IN_A_ROW = 3;

/** Reads a meeting part by part, then reconciles the parts. Throws only when no part could be read. */
export async function extractWithModel(
  model: Model,
  { turns }: Transcript,
  { signal, onProgress, resume }: ModelOrder,
): Promise<Extraction> {
  const tokens = { input: 0, output: 0 };
  const asking: Asking = {
    signal,
    onTokens({ input, output }) {
      tokens.input += input;
      tokens.output += output;
    },
  };
  const budget = Math.min(LARGEST_PART, roomFor(model, READ_PART, partSchema) * MATERIAL_SHARE);
  const ranges = resume?.unread ?? [{ firstTurn: 0, lastTurn: turns.length - 1 }];
  const parts = ranges.flatMap((range) => splitIntoParts(turns, range, budget));
  const { summaries, discarded, unread, lastError, ...read } = await readParts(model, turns, parts, asking, onProgress);
  if (summaries.length === 0 && unread.length > 0) throw lastError;

  const kept = (resume?.findings ?? []).map(({ text, status, quotes }) => ({ text, status, quotes }));
  const found = [...kept, ...read.findings];
  const isPieced = summaries.length > 1 || (kept.length > 0 && read.findings.length > 0);
  if (isPieced) onProgress('Comparing the parts, for repeats and later decisions.');
  const { findings, notices } = isPieced
    ? await reconcileParts(model, found, asking)
    : { findings: found, notices: [] };
  const summary = resume ? '' : await summarize(model, summaries.filter(Boolean), asking);
  findings.sort((one, other) => (one.quotes[0]?.turn ?? 0) - (other.quotes[0]?.turn ?? 0));
  return { findings, summary, tokens, discarded, unread, notices };
}

async function readParts(
  model: Model,
  turns: Turn[],
  parts: Part[],
  asking: Asking,
  onProgress: ModelOrder['onProgress'],
): Promise<Harvest> {
  const findQuotes = quoteFinder(turns);
  const harvest: Harvest = { findings: [], summaries: [], discarded: 0, unread: [], lastError: null };
  let failuresInARow = 0;
  // Before any success, failures of every kind suggest that this model cannot do the job.
  const isHopeless = (): boolean =>
    willRepeat(harvest.lastError) ||
    (failuresInARow >= MOST_FAILURES_IN_A_ROW && (isOutage(harvest.lastError) || harvest.summaries.length === 0));

  async function read(part: Part, halvings: number): Promise<void> {
    if (isHopeless()) return markUnread(harvest, part);
    try {
      const { items, summary } = await model.ask({
        ...asking,
        instructions: READ_PART,
        material: materialOf(part),
        schema: partSchema,
      });
      for (const { text, status, quotes: claimed } of items) {
        const quotes = findQuotes(claimed, part.earlier[0]?.turn ?? part.firstTurn);
        if (quotes.length > 0 && text.trim()) harvest.findings.push({ text: oneLine(text), status, quotes });
        else harvest.discarded++;
      }
      harvest.summaries.push(oneLine(summary));
      failuresInARow = 0;
    } catch (error) {
      asking.signal.throwIfAborted();
      const halves = isTooLong(error) && halvings < MOST_HALVINGS ? halve(part) : [];
      if (halves.length > 0) {
        onProgress('That part was too much at once, so it is read in halves.');
        for (const half of halves) await read(half, halvings + 1);
        return;
      }
      onProgress(`That part stays unread. ${toProblem(error).message}`);
      harvest.lastError = error;
      failuresInARow++;
      markUnread(harvest, part);
    }
  }

  for (const [index, part] of parts.entries()) {
    if (!isHopeless())
      onProgress(
        `${model.engine} is reading ${parts.length > 1 ? `part ${index + 1} of ${parts.length}` : 'the transcript'}.`,
      );
    await read(part, 0);
  }
  return harvest;
}

/** Joins neighbours, so that a turn that was cut into pieces is read again only once. */
function markUnread({ unread, lastError }: Harvest, { firstTurn, lastTurn }: Part): void {
  const error = toProblem(lastError);
  const before = unread.at(-1);
  const joins =
    before && (before.lastTurn >= firstTurn || (before.lastTurn + 1 === firstTurn && before.error.code === error.code));
  if (joins) before.lastTurn = lastTurn;
  else unread.push({ firstTurn, lastTurn, error });
}
