import { withoutFalseVerdicts } from './false-verdicts.ts';
import { skipLeading } from './phrases.ts';
import type { Sentence } from './sentences.ts';
import * as replies from './words/replies.ts';
import { LEAD_INS } from './words/speech.ts';

/** A `no` is the bare word, whose meaning depends on what it answers. */
export type Stance = 'accept' | 'no' | 'reject' | 'withdraw' | 'park' | 'doubt';

/** What a sentence would say about a request, were it a reply to one. */
export function stanceOf(sentence: Sentence): Stance | null {
  const { core, isQuestion } = sentence;
  const said = withoutFalseVerdicts(sentence.said);
  if (replies.POSTPONEMENTS.has(said)) return 'park';
  if (replies.WITHDRAWALS.has(said)) return 'withdraw';
  if (replies.UNCHANGED.has(said) && /\b(?:leave|keep|stay|stays)\b/i.test(said)) return 'withdraw';
  if (isQuestion) return null;
  if (replies.REJECTIONS.has(said)) return 'reject';
  if (replies.APPROVALS.begins(replies.NO.after(core) ?? '')) return 'accept';
  if (replies.NO.begins(core) && !replies.HARMLESS_NO.begins(core.replace(',', ''))) return 'no';
  if (replies.DOUBTS.has(said)) return 'doubt';
  if (/^\w+,? but\b/i.test(said)) return null;
  const short = skipLeading(LEAD_INS, core).split(' ').length <= 10;
  const opensWithYes = replies.YES.begins(said.replace(/^oh,? /i, '')) || /^(?:\+1|👍)/u.test(said);
  return replies.APPROVALS.has(said) || replies.ASSENTS.is(core) || (opensWithYes && short) ? 'accept' : null;
}
