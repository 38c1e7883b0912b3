import type { Sentence } from './sentences.ts';
import { stanceOf } from './stance.ts';
import type { Candidate, Proposal, Talk } from './talk.ts';
import { sharedCount, topicOf } from './topic.ts';
import { APPROVALS } from './words/replies.ts';
import { PRONOUNS } from './words/subjects.ts';

/** How many sentences a request stays on the table. */
const WINDOW = 7;

/** Settles each candidate by what was said between it and the next one. `elsewhere` holds replies to earlier matters. */
export function hearReplies(candidates: Candidate[], talk: Talk, elsewhere: Set<Sentence>): Proposal[] {
  return candidates.map((candidate, position) => {
    const { index, quote } = candidate.sentence;
    const next = candidates.slice(position + 1, position + 4).find(({ sentence }) => sentence.index > index);
    const end = Math.min(next?.sentence.index ?? Infinity, index + 1 + WINDOW);
    const heard = talk.sentences.slice(index + 1, end).filter((sentence) => !elsewhere.has(sentence));
    const proposal = settle(candidate, heard);
    // "Yes, and make it bold" answers one request as it makes the next.
    const answer = next?.sentence;
    if (answer?.index === index + 1 && answer.quote.speaker !== quote.speaker) {
      if (/^(?:yes|yeah|yep|sure|agreed)\b/i.test(answer.said)) accept(proposal, answer);
      else if (/^(?:no|nope|nah),/i.test(answer.said) && !isNegative(candidate)) decide(proposal, 'dropped', answer);
    }
    return proposal;
  });
}

function settle(candidate: Candidate, heard: Sentence[]): Proposal {
  const proposal: Proposal = {
    ...candidate,
    status: candidate.force === 'firm' ? 'agreed' : 'open',
    accepted: false,
    support: candidate.cause ? [candidate.cause] : [],
  };
  const { speaker } = candidate.sentence.quote;
  let refused = false;
  let sidetracked = false;
  for (const [distance, reply] of heard.entries()) {
    const unopposed =
      /^none$/i.test(reply.core) &&
      /\b(?:objections?|reason not)\b/i.test((heard[distance - 1] ?? candidate.sentence).said);
    const stance = unopposed ? 'accept' : prefersAnother(reply, candidate) ? 'no' : stanceOf(reply);
    const fromOther = speaker === null || reply.quote.speaker !== speaker;
    const near = distance < 3 && !sidetracked;
    // Once a request is accepted, the talk may have moved on.
    const applies = near || !proposal.accepted || sharedCount(topicOf(reply.core), topicOf(candidate.text)) > 0;
    if (stance === 'park' && applies) refused = decide(proposal, 'open', reply);
    else if (stance === 'withdraw' || (stance === 'reject' && applies)) refused = decide(proposal, 'dropped', reply);
    else if (stance === 'no' && near && fromOther && !proposal.accepted && !isNegative(candidate))
      refused = decide(proposal, 'dropped', reply);
    else if (stance === 'doubt' && near && fromOther && !proposal.accepted && !refused) decide(proposal, 'open', reply);
    else if (stance === 'accept' && !refused && (fromOther || distance > 0) && (near || APPROVALS.has(reply.said)))
      accept(proposal, reply);
    else if (stance === 'accept' && refused && /\b(?:let'?s do|go ahead|go for)\b/i.test(reply.said))
      accept(proposal, reply);
    if (proposal.accepted && stance === null && raisesAnother(reply, candidate)) sidetracked = true;
    // A bare yes or no after another question answers that question.
    if (reply.isQuestion && (fromOther || distance > 0)) sidetracked = true;
  }
  return proposal;
}

function accept(proposal: Proposal, reply: Sentence): void {
  if (!proposal.accepted || proposal.status !== 'agreed') decide(proposal, 'agreed', reply);
  proposal.accepted = true;
}

/** Returns whether the reply stands in the request's way. */
function decide(proposal: Proposal, status: Proposal['status'], reply: Sentence): boolean {
  proposal.status = status;
  proposal.support.push(reply);
  return status !== 'agreed';
}

/** "No" agrees with "We shouldn't show it". */
function isNegative({ text }: Candidate): boolean {
  return /\b(?:not|never|shouldn'?t|mustn'?t)\b/i.test(text);
}

/** "Email is better" turns down a text message. */
function prefersAnother({ core }: Sentence, { text }: Candidate): boolean {
  const preferred = topicOf(/^(\S+(?: \S+){0,2}) is better$/i.exec(core)?.[1] ?? '');
  return preferred.size > 0 && sharedCount(preferred, topicOf(text)) === 0;
}

function raisesAnother({ core }: Sentence, { text }: Candidate): boolean {
  const topic = topicOf(core);
  return topic.size >= 3 && !PRONOUNS.has(core) && sharedCount(topic, topicOf(text)) === 0;
}
