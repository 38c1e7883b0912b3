import { skipLeading } from './phrases.ts';
import { readRequest } from './requests.ts';
import type { Sentence } from './sentences.ts';
import type { Candidate, Talk } from './talk.ts';
import { POSTPONEMENTS, REJECTIONS, UNCHANGED, WITHDRAWALS } from './words/replies.ts';
import { FIRM_OPENERS, TENTATIVE_OPENERS } from './words/requests.ts';
import { HEDGES, LEAD_INS, NEW_CLAUSE, REASONS, TAILS } from './words/speech.ts';
import { OFF_TOPIC } from './words/subjects.ts';

const OPENER = `(?:${FIRM_OPENERS.source}|${TENTATIVE_OPENERS.source})`;
/** Where a request can begin within a sentence. Recognised speech has no commas, so an opener counts too. */
const CLAUSE_START = new RegExp(`[,:;] | [–—-] | (?=(?:so|but|okay|i think) )| (?=we need |${OPENER})`, 'gi');
const SECOND_REQUEST = new RegExp(
  `(?:[,;]| and| and also| oh and) (?=we (?:also )?need |${OPENER})|, and (?=the [^,]{3,60} (?:should|must|needs|has to) )|; `,
  'i',
);
const REMARK = new RegExp(
  `,? ${REASONS.source}|(?:[,:]| [–—-]) ${NEW_CLAUSE.source}| (?:it'?s|that'?s) (?:too|just|really|way|so) `,
  'i',
);
const TAIL = new RegExp(`,? ${TAILS.source}$`, 'i');
const CONDITION = /^(?:if|when|whenever|once|after|before|on|in|for|at|under) [^,]{3,80}$/i;
const SUBORDINATOR =
  /\b(?:if|whether|when|what|how|where|that|because|before|until|unless|think|thing|things|which|why)$/i;

/** Finds what each sentence asks for, leaving out errands, procedure and small talk. */
export function findCandidates(talk: Talk): Candidate[] {
  return talk.sentences.flatMap((sentence) => {
    if (!sentence.core.includes(' ')) return [];
    const found: Candidate[] = [];
    let unread = '';
    for (const part of sentence.core.split(SECOND_REQUEST)) {
      const candidate = firstRequest(unread + part, sentence, talk);
      if (candidate) found.push(candidate);
      unread = !candidate && CONDITION.test(part) ? `${part}, ` : '';
    }
    return found;
  });
}

function firstRequest(text: string, sentence: Sentence, talk: Talk): Candidate | null {
  const starts = [0, ...[...text.matchAll(CLAUSE_START)].map((match) => match.index + match[0].length)];
  for (const start of starts) {
    const before = text.slice(0, start).replace(/[\s,:;–—-]+$/, '');
    if (text[start - 2] !== ',' && SUBORDINATOR.test(before)) continue;
    const clause = withoutRemarks(skipLeading(LEAD_INS, text.slice(start)));
    const request = readRequest(clause, sentence, talk);
    if (!request) continue;
    if (OFF_TOPIC.has(request.text) || isReply(clause)) return null;
    const hedged = request.force === 'firm' && (sentence.isQuestion || HEDGES.has(sentence.said));
    return { sentence, text: withCondition(request.text, before), force: hedged ? 'tentative' : request.force };
  }
  return null;
}

/** "Let's park that" has the form of a request, but is about one. */
function isReply(clause: string): boolean {
  return (
    (REJECTIONS.begins(clause) && !/^let'?s not/i.test(clause)) ||
    [POSTPONEMENTS, WITHDRAWALS, UNCHANGED].some((list) => list.has(clause))
  );
}

function withoutRemarks(clause: string): string {
  let text = clause.slice(0, REMARK.exec(clause)?.index);
  while (TAIL.test(text)) text = text.replace(TAIL, '');
  return text.replace(/[\s,:;–—-]+$/, '');
}

/** "On the pricing page, remove the table" must keep its page. */
function withCondition(text: string, before: string): string {
  if (!CONDITION.test(before) || /\b(?:I|we|you|me|us|that|now|example|general|fact|end)\b/i.test(before)) return text;
  return `${text} ${before.charAt(0).toLowerCase()}${before.slice(1)}`;
}
