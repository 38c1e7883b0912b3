// How people answer a request.
import { phrases } from '../phrases.ts';

/** Agreement, when it begins a reply. */
export const YES = phrases(`
  yes, yeah, yep, yup, correct, fair, ya, sure, okay, ok, k, alright, all right, right, fine, good, great, perfect, cool, nice, lovely, brilliant, exactly,
  absolutely, definitely, totally, of course, easy, done, deal, please, noted, got it, on it, can do, true, indeed, certainly, why not, same,
  understood, excellent, thanks, thank you, fantastic, awesome, sold, gladly, roger, aye, good thinking, go on then, obviously`);

/** Agreement, wherever it stands. */
export const APPROVALS = phrases(`
  agreed, I agree, seconded, very well, I'm (in|for it|on board), happy with that, (good|great|nice) (idea|call|point|catch|shout), (sounds|looks) (good|great|right|fine), makes sense, (love|like) (it|that),
  works for me, that works, (let's|we'll|I'll|we can|I can) (do|take|add|fix|handle|change) (it|that|this), will do, go (for it|ahead), ship it, do it,
  no (problem|objection|objections|brainer), (fine|okay|ok) (by|with) me, (is|that's|it's) (fine|easy|better|doable|trivial), much better, approved, sgtm, lgtm, yes,
  consider it done, (that|it) can be done, (that's|that is|it's) (cheap|simple|straightforward|quick|reasonable|sensible|perfect|great), I don't see why not, can't see why not, happy to,
  (that|it)('d| would) be [really|so] (amazing|great|good|lovely|perfect|brilliant|helpful|useful|nice|ideal), I'm (happy|fine|okay|good) with, all for it, count me in, it is then, (let's|we'll) go with (that|it), put it in, no complaints,
  let's (get|put) (that|it) in, (that's|that is) right, (that'd|that would|that'll) (save|help|work|do|fix|solve), trivial, I'll (sort|get on|pick) (it|that), (that's|it's) on me, good (thinking|plan|one), long overdue, about time, yes please,
  please do, a hundred percent, [yes] (let's|we'll) have (it|that)`);

/** Refusal, when it begins a reply. */
export const NO = phrases('no, nope, nah, not really, (absolutely|definitely|please) (not|no), never');
export const HARMLESS_NO = phrases(
  `no (more|problem|worries|objection|objections|idea|one|doubt|brainer|rush), no that's (fine|right|good)`,
);

export const REJECTIONS = phrases(`
  (let's|rather|better) not, I don't think (so|we|that's|it's worth), we (don't|do not|won't|no longer) [really|actually] (need|want), no need,
  we('re| are) not (doing|going|gonna|adding|building|changing), we (won't|can't|cannot|will not) (do|be doing|afford|add|build|support),
  not (worth|doing|happening|needed|necessary|a fan|a good idea|convinced|going to happen), (isn't|aren't) (worth|needed|necessary|happening), out of scope, no way, bad idea,
  too (expensive|risky|costly|much work|complicated), overkill, I disagree, I'm against, veto, rejected, decided against, off the table,
  not (this|in this|for this) (year|release|sprint|quarter|version|round), don't bother, that's a no,
  (don't|do not) have (the|a|any) (budget|time|money|capacity|people), no budget, over my dead body, (shall|will|would) (not|never) (pursue|accept|approve|allow|fly|work|happen), won't (pursue|fly|happen),
  (nobody|no one) (asked for|wants|needs|would use|will use) (that|it|this), hard (no|pass), I'd (skip|pass), (let's|we'll) pass, non-starter, (a|'s a) (privacy|legal|security|support) nightmare, waste of (time|money|effort),
  (heavens|hell) no, no thanks, not a chance, not in scope, ruled out, (rule|ruling) (that|it) out, we can (live|do) without, said no, not (keen|interested), (doesn't|does not) make sense, too big a job,
  rather (we|you) (didn't|did not), I'd (rather|prefer) not, the answer is no, I'd say no, I vote no, (we|let's) (shouldn't|should not) (do|bother), please don't, (I'm|we're) not (sold|having),
  no point, (don't|do not) think we should`);

/** Takes back something said before. */
export const WITHDRAWALS = phrases(`
  (scratch|scrap|strike|cancel|ignore|disregard|withdraw|skip) (that|it|this|what I said), (forget|scratch|scrap) [about], (let's|let us) not (add|build|do|change|rename|move|remove|bother), never mind, nevermind, nvm,
  (take|taking) (that|it|this) back, (take|taking) back, I withdraw, (drop|kill) (that|the|this) (idea|request|one), changed my mind,
  (leave|keep) (it|that|them) (as it is|as is|as they are|alone|how it is), leave it,
  (let's|we'll|I'd|we can) (drop|skip|bin|ditch|kill) (that|it|this), (consider it|that's|it's) (dropped|withdrawn|cancelled), withdrawn, (not|no longer) going ahead,
  bin the idea, I retract,
  (ok|okay) no then`);

/** Ends a sentence that asks for no change. */
export const UNCHANGED = phrases(
  `as (it is|is|they are|it was|they were), (how|the way|where) (it is|they are|it was), alone, can stay, stays`,
);

export const POSTPONEMENTS = phrases(`
  park, parked, parking lot, shelve, table (that|it|this), defer, deferred, postpone, postponed, revisit, hold off, on hold, (come|circle) back to, put a pin in,
  (maybe|decide|discuss|for|that|it) later, not (now|yet|right now|today|for now), think (about|it over), still thinking, sleep on, backlog, back burner,
  (let me|I'll|I need to|I have to|we need to|we'd have to|I'd have to|I'd need to) (check|ask|talk|find out|run (it|that)|look into), get back to you,
  (for|until|till|maybe) next (time|meeting|quarter|year|sprint), another (time|day), phase two, take (it|that|this) offline, (leave|keep) (it|that|this|that one) open, open question, undecided, tbd,
  (can|can't) (wait|decide), (let's|we'll) (wait|see), (haven't|not) decided,
  someday, some day, down the (line|road), (in|for) (the future|a later \\w+|a future \\w+|v2|version two|the next (release|version|phase)), next (quarter|year), after (the launch|launch|the release), later on,
  nice to have but, not a priority, on ice, icebox, wish list, (let's|we'll|we can) (leave|save) (it|that|this) (for|until|till), (no|not a) decision (yet|today), (let's|we'll) (decide|discuss|talk about) (it|that|this), pending,
  (have|has) to wait, not (until|before|till), (keep|save|leave) (it|that|this) for,
  leave (it|that) with me, ask (me|us) again, look at (it|that|this) (after|in|next|when)`);

export const DOUBTS = phrases(
  `I don't know, not [so] sure, dunno, idk, depends, I doubt, I'm torn, meh, (I'm|I am) (worried|unsure)`,
);

/** Marks what follows as replacing something said before. */
export const CORRECTIONS = phrases(`
  actually, instead, (scratch|scrap|strike) that, on second (thought|thoughts), on reflection, correction, I meant, rather, after all, wait, sorry, changed my mind,
  in that case, earlier, I said, we said, (going|go|coming) back to, make (it|that), let's say`);

/** Offers a new value for the one under discussion. */
export const AMENDMENTS = phrases(`
  make (it|that|them), (let's|we'll) (say|do), (go|going) (with|for), (change|bump|set|raise|lower|drop|cut) (it|that) [up|down] to, call it, (how|what) about, I meant,
  (it|that) (should|has to|needs to|must) be,
  (cap|limit|keep|put) (it|that|them) (at|to), (stick|settle) (with|on|for), better make (it|that)`);

/** Begins a run through what was settled. */
export const RECAPS = phrases(
  'recap, (to|let me) (summari(s|z)e|sum up), summing up, in summary, (read|reading) (it|that|them|this) back, so we (have|agreed), run through (the list|what)',
);

/** Agreement, when it is the whole reply. */
export const ASSENTS = phrases(
  `do that, agree, that's it, that one, sounds like a plan, works, love to, we should, we can, it should, they should`,
);
