// How people answer a request.
import { phrases } from '../phrases.ts';

/** Agreement, when it begins a reply. */
export const YES = phrases(`
  yes, yeah, yep, yup, ya, sure, okay, ok, k, alright, all right, right, fine, good, great, perfect, cool, nice, lovely, brilliant, exactly,
  absolutely, definitely, totally, of course, easy, done, deal, please, noted, got it, on it, can do, true, indeed, certainly, why not, same`);

/** Agreement, wherever it stands. */
export const APPROVALS = phrases(`
  agreed, I agree, seconded, very well, I'm (in|for it|on board), happy with that, (good|great|nice) (idea|call|point|catch|shout), (sounds|looks) (good|great|right|fine), makes sense, (love|like) (it|that),
  works for me, that works, (let's|we'll|I'll|we can|I can) (do|take|add|fix|handle|change) (it|that|this), will do, go (for it|ahead), ship it, do it,
  no (problem|objection|objections|brainer), (fine|okay|ok) (by|with) me, (is|that's|it's) (fine|easy|better|doable|trivial), much better, approved, sgtm, lgtm, yes`);

/** Refusal, when it begins a reply. */
export const NO = phrases('no, nope, nah, not really, (absolutely|definitely|please) (not|no), never');
export const HARMLESS_NO = phrases(
  `no (problem|worries|objection|objections|idea|one|doubt|brainer|rush), no that's (fine|right|good)`,
);

export const REJECTIONS = phrases(`
  (let's|rather|better) not, I don't think (so|we|that's|it's worth), we (don't|do not|won't|no longer) [really|actually] (need|want), no need,
  we('re| are) not (doing|going|gonna|adding|building|changing), we (won't|can't|cannot|will not) (do|be doing|afford|add|build|support),
  not (worth|doing|happening|needed|necessary|a fan|a good idea|convinced|going to happen), (isn't|aren't) (worth|needed|necessary|happening), out of scope, no way, bad idea,
  too (expensive|risky|costly|much work|complicated), overkill, I disagree, I'm against, veto, rejected, decided against, off the table,
  not (this|in this|for this) (year|release|sprint|quarter|version|round), don't bother, that's a no`);

/** Takes back something said before. */
export const WITHDRAWALS = phrases(`
  (scratch|scrap|strike|cancel|ignore|disregard|withdraw|skip) (that|it|this|what I said), (forget|scratch|scrap) [about], (let's|let us) not (add|build|do|change|rename|move|remove|bother), never mind, nevermind, nvm,
  (take|taking) (that|it|this) back, (take|taking) back, I withdraw, (drop|kill) (that|the|this) (idea|request|one), changed my mind,
  (leave|keep) (it|that|them) (as it is|as is|as they are|alone|how it is), leave it`);

/** Ends a sentence that asks for no change. */
export const UNCHANGED = phrases(
  `as (it is|is|they are|it was|they were), (how|the way|where) (it is|they are|it was), alone, can stay, stays`,
);

export const POSTPONEMENTS = phrases(`
  park, parked, parking lot, shelve, table (that|it|this), defer, deferred, postpone, postponed, revisit, hold off, on hold, (come|circle) back to, put a pin in,
  (maybe|decide|discuss|for|that|it) later, not (now|yet|right now|today|for now), (think|thinking) (about|it over), sleep on, backlog, back burner,
  (let me|I'll|I need to|I have to|we need to|we'd have to|I'd have to|I'd need to) (check|ask|talk|find out|run (it|that)|look into), get back to you,
  (for|until|till|maybe) next (time|meeting|quarter|year|sprint), another (time|day), phase two, take (it|that|this) offline, (leave|keep) (it|that|this|that one) open, open question, undecided, tbd,
  (can|can't) (wait|decide), (let's|we'll) (wait|see), (haven't|not) decided`);

export const DOUBTS = phrases(
  `I don't know, not [so] sure, dunno, idk, depends, I doubt, I'm torn, (I'm|I am) (worried|unsure)`,
);

/** Marks what follows as replacing something said before. */
export const CORRECTIONS = phrases(`
  actually, instead, (scratch|scrap|strike) that, on second (thought|thoughts), on reflection, correction, I meant, rather, after all, wait, sorry, changed my mind,
  in that case, earlier, I said, we said, (going|go|coming) back to, make (it|that), let's say`);

/** Offers a new value for the one under discussion. */
export const AMENDMENTS = phrases(`
  make (it|that|them), (let's|we'll) (say|do), (go|going) (with|for), (change|bump|set|raise|lower|drop|cut) (it|that) [up|down] to, call it, (how|what) about, I meant,
  (it|that) (should|has to|needs to|must) be`);
