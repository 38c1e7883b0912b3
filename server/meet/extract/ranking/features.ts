import type { Sentence } from '../sentences.ts';
import { topicOf, type Topic } from '../topic.ts';
import { ASSENT, CHAIRING, CUES, OPENERS } from './cues.ts';

/** A sentence as the model sees it. No feature names a subject, so the weights carry over to any meeting. */
export interface Described {
  sentence: Sentence;
  topic: Topic;
  /** A feature that is left out is zero. */
  features: Record<string, number>;
}

const FEWEST_WORDS = 3;
const REPLY_WINDOW = 4;
/** A word that comes back after this many sentences is being returned to. */
const AWAY = 25;
const USUAL_LENGTH = 300;
const NEARBY = 6;
const SURROUNDINGS =
  `decided choosing recap plan future obligation wish ruledOut group self listener outsiders past procedure
  chair question concludes dweltOn contentDensity opinion possibility`.split(/\s+/);

/** Describes each sentence that is long enough to decide something. */
export function describe(sentences: Sentence[]): Described[] {
  const described = sentences
    .filter(({ core }) => wordCount(core) >= FEWEST_WORDS)
    .map((sentence): Described => ({ sentence, topic: topicOf(sentence.core), features: ownFeatures(sentence) }));
  const assents = sentences.map(({ said }) => said === '' || ASSENT.begins(said));
  const chairing = chairShares(described);
  const uses = wordUses(described);
  for (const { sentence, topic, features } of described) {
    const { index, quote } = sentence;
    const position = index / sentences.length;
    const byOthers = (from: number, to: number): Sentence[] =>
      sentences.slice(Math.max(from, 0), to).filter((other) => other.quote.speaker !== quote.speaker);
    const replies = byOthers(index + 1, index + 1 + REPLY_WINDOW);
    features.position = position;
    features.opening = Number(position < 0.15);
    features.lastThird = Number(position > 0.67);
    features.closing = Number(position > 0.95);
    features.chair = chairing.get(quote.speaker) ?? 0;
    features.assentFollows = replies.filter((reply) => assents[reply.index]).length / REPLY_WINDOW;
    features.discussion = byOthers(index - 8, index + 9).length / 16;
    addRecurrence(
      features,
      [...topic].flatMap((stem) => uses.get(stem) ?? []),
      sentence,
    );
    features.meetingLength = Math.log(described.length / USUAL_LENGTH);
  }
  addSurroundings(described);
  return described;
}

/** Tells a stretch of deciding from a stretch of presenting or chatting. */
function addSurroundings(described: Described[]): void {
  for (const name of SURROUNDINGS) {
    const totals = new Float64Array(described.length + 1);
    described.forEach(({ features }, at) => (totals[at + 1] = (totals[at] ?? 0) + (features[name] ?? 0)));
    const key = `${name}Nearby`;
    described.forEach(({ features }, at) => {
      const from = Math.max(at - NEARBY, 0);
      const to = Math.min(at + NEARBY, described.length);
      const sum = (totals[to] ?? 0) - (totals[from] ?? 0);
      if (sum !== 0) features[key] = (2 * sum) / (to - from);
    });
  }
}

const CUE_LISTS = Object.entries(CUES);
const OPENER_LISTS = Object.entries(OPENERS);

function ownFeatures({ said, core, quote, isQuestion }: Sentence): Record<string, number> {
  const words = wordCount(core);
  const features: Record<string, number> = {
    length: Math.log(words) / 2,
    short: Number(words < 6),
    question: Number(isQuestion),
    finished: Number(quote.text.endsWith('.')),
    hesitation: Math.min((wordCount(quote.text) - wordCount(said)) / 4, 1),
    list: Math.min((core.match(/,| and /g)?.length ?? 0) / 4, 1),
  };
  for (const [name, cue] of CUE_LISTS) if (cue.has(said)) features[name] = 1;
  for (const [name, opener] of OPENER_LISTS) if (opener.begins(said)) features[name] = 1;
  return features;
}

interface Use {
  /** How many separate stretches of the meeting use the word. */
  visits: number;
  count: number;
  last: number;
  speakers: Set<string | null>;
}

function wordUses(described: Described[]): Map<string, Use> {
  const uses = new Map<string, Use>();
  for (const { sentence, topic } of described) {
    for (const stem of topic) {
      const use = uses.get(stem) ?? { visits: 0, count: 0, last: -Infinity, speakers: new Set() };
      use.visits += Number(sentence.index - use.last > AWAY);
      use.count += 1;
      use.last = sentence.index;
      use.speakers.add(sentence.quote.speaker);
      uses.set(stem, use);
    }
  }
  return uses;
}

function addRecurrence(features: Record<string, number>, uses: Use[], { core, index }: Sentence): void {
  const count = (test: (use: Use) => boolean): number => uses.filter(test).length;
  const recurring = count((use) => use.count >= 5);
  features.contentDensity = uses.length / wordCount(core);
  features.noContent = Number(uses.length === 0);
  features.recurring = Math.log1p(recurring);
  features.recurringDensity = recurring / wordCount(core);
  features.returnedTo = Math.log1p(count((use) => use.visits >= 3));
  features.dweltOn = Math.log1p(count((use) => use.count >= 4 && use.count / use.visits >= 2));
  features.sharedWords = Math.log1p(count((use) => use.speakers.size >= 3));
  features.oneOffWords = Math.log1p(count((use) => use.count === 1));
  features.lastWord = Math.log1p(count((use) => use.count >= 4 && use.last - index < 5));
}

/** Each speaker's share of the remarks that steer the meeting. */
function chairShares(described: Described[]): Map<string | null, number> {
  const steering = described.filter(({ sentence }) => CHAIRING.has(sentence.said));
  const shares = new Map<string | null, number>();
  for (const { sentence } of steering) {
    const { speaker } = sentence.quote;
    shares.set(speaker, (shares.get(speaker) ?? 0) + 1 / steering.length);
  }
  return shares;
}

function wordCount(text: string): number {
  let count = 1;
  for (let at = text.indexOf(' '); at >= 0; at = text.indexOf(' ', at + 1)) count += 1;
  return count;
}
