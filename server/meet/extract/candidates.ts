import { readAssented } from './assented.ts';
import { complaintBefore, isRepair, readRepair } from './complaints.ts';
import { withoutFalseVerdicts } from './false-verdicts.ts';
import { isFragment } from './fragments.ts';
import { midSentence } from './mid-sentence.ts';
import { skipLeading } from './phrases.ts';
import { readRequest } from './requests.ts';
import type { Sentence } from './sentences.ts';
import type { Candidate, Talk } from './talk.ts';
import { POSTPONEMENTS, REJECTIONS, UNCHANGED, WITHDRAWALS } from './words/replies.ts';
import { CHANGE_VERBS, FIRM_OPENERS, TENTATIVE_OPENERS } from './words/requests.ts';
import { HEDGES, LEAD_INS, NEW_CLAUSE, REASONS, TAILS } from './words/speech.ts';
import { OFF_TOPIC } from './words/subjects.ts';

const OPENER = `(?:${FIRM_OPENERS.source}|${TENTATIVE_OPENERS.source})`;
/** Where a request can begin within a sentence. Recognised speech has no commas, so an opener counts too. */
const CLAUSE_START = new RegExp(`[,:;] | [–—-] | (?=(?:so|but|okay|i think) )| (?=we need |${OPENER})`, 'gi');
const SECOND_REQUEST = new RegExp(
  `(?:[,;]| and| and also| oh and) (?=we (?:also )?need |${OPENER})|, and (?=[^,]{3,60} (?:should|must|needs?|has to|have to) )| and (?=the [\\w -]{3,30} (?:should|must|needs to|has to) )|, and (?:also )?(?=${CHANGE_VERBS.source} (?:the|an?) )|; `,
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
  const found: Candidate[] = [];
  for (const sentence of talk.sentences) {
    const floor = (found.at(-1)?.sentence.index ?? -1) + 1;
    const requests = requestsIn(sentence, talk);
    if (isRepair(sentence) && requests.every(({ text }) => isFragment(text))) {
      const repair = readRepair(sentence, talk, floor);
      if (repair) found.push(repair);
      continue;
    }
    if (requests.length === 0) {
      const assented = readAssented(withoutRemarks(sentence.core), sentence, talk);
      if (assented) found.push(assented);
      continue;
    }
    // Offering to make a change is agreement enough when somebody else has just complained.
    const complaint = /\bI(?:'ll| will| can)\b/i.test(sentence.said) && complaintBefore(sentence, talk, floor);
    const takenOn = complaint && complaint.quote.speaker !== sentence.quote.speaker;
    found.push(
      ...requests.map((request): Candidate => (takenOn ? { ...request, force: 'firm', cause: complaint } : request)),
    );
  }
  return found;
}

/** The requests that one sentence makes in so many words. */
export function requestsIn(sentence: Sentence, talk: Talk): Candidate[] {
  if (!sentence.core.includes(' ')) return [];
  const found: Candidate[] = [];
  let unread = '';
  for (const part of sentence.core.split(SECOND_REQUEST)) {
    const candidate = firstRequest(unread + part, sentence, talk);
    if (candidate) found.push(candidate);
    unread = !candidate && CONDITION.test(part) ? `${part}, ` : '';
  }
  return found;
}

function firstRequest(text: string, sentence: Sentence, talk: Talk): Candidate | null {
  const starts = [0, ...[...text.matchAll(CLAUSE_START)].map((match) => match.index + match[0].length)];
  for (const start of starts) {
    const before = text.slice(0, start).replace(/[\s,:;–—-]+$/, '');
    if (text[start - 2] !== ',' && SUBORDINATOR.test(before)) continue;
    const clause = withoutRemarks(skipLeading(LEAD_INS, text.slice(start)));
    const request = readRequest(clause, sentence, talk);
    if (!request) continue;
    if (OFF_TOPIC.has(request.text) || isReply(withoutFalseVerdicts(clause))) return null;
    const hedged = request.force === 'firm' && (sentence.isQuestion || HEDGES.has(sentence.said));
    return { sentence, text: withCondition(request.text, before), force: hedged ? 'tentative' : request.force };
  }
  return null;
}

/** "Let's park that" has the form of a request, but is about one. */
function isReply(clause: string): boolean {
  return (
    /^(?:let'?s )?(?:put|get) (?:it|that) (?:there|in)$|^let'?s have (?:it|that)$|rather (?:we|you) did|\bnot (?:pursue|do|build) (?:it|that|this)$/i.test(
      clause,
    ) ||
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
  return `${text} ${midSentence(before)}`;
}
