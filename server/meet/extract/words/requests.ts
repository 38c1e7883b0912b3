// How people ask for something.
import { phrases } from '../phrases.ts';

const REALLY = '[really|definitely|also|just|still|probably|absolutely|do|all]';

/** Followed by an action, and standing unless somebody objects. */
export const FIRM_OPENERS = phrases(`
  let's, let us, we ${REALLY} (need|have|want|ought|got) to, we ${REALLY} (should|must|gotta), we('ve| have) got to, we'd better,
  we('ll| will|'re going to|'re gonna) (need|have) to, (I|we)('d| would) ${REALLY} (like|love) [us|you] to, I ${REALLY} (want|need) [us|you] to,
  (we|we've|we have) (agreed|decided) to, it was (agreed|decided) to, the (plan|decision) is to, we('ll| will| shall),
  we('re| are) (going to|gonna), you (should|need to|have to)`);

/** Firm openers that are whole only at the start of a sentence, as in notes. */
export const NOTE_OPENERS = phrases('(need|needs|agreed|decided) to, gotta, should, must');

/** Followed by an action that needs somebody's yes. */
export const TENTATIVE_OPENERS = phrases(`
  (can|could|should|shall|might|can't|couldn't|shouldn't) we, (can|could|would) (you|someone|somebody), we (could|might|can) [want to], (what if|how about|what about) we,
  why (don't we|not), do we (want|need|have) to, (is it|would it be) (possible|okay|ok) to, any chance we (can|could), I'd (rather|prefer to),
  (it'd|it would|it might|would|would it|wouldn't it) be [really] (nice|good|great|better|useful|helpful|cool) to, I (suggest|propose) we, I('ll| will)`);

/** Followed by the thing that is wanted. */
export const FIRM_WISHES = phrases(`
  (we|I) ${REALLY} (need|want|wanted|require), (I|we)('d| would) ${REALLY} (like|love) [to see], we('ll| will|'re going to|'re gonna) (need|want),
  (legal|marketing|sales|finance|support|compliance|the client|the customer) (wants|needs|requires)`);

export const TENTATIVE_WISHES = phrases(`
  (what|how) about, do we (need|want), any chance of, I'd (prefer|suggest), I (suggest|propose),
  (people|users|customers|they) (keep asking|are asking|have asked|asked) for, (it'd|it would) be [really] (nice|good|great|better|useful|helpful) if`);

/** Between a subject and what is required of it. */
export const OBLIGATIONS = phrases(`
  should, shouldn't, must, mustn't, shall, (needs|need|has|have|ought) to, (has|have) got to, (is|are) supposed to, needs`);

/** Between a subject and a plan for it, which could as well be a forecast. */
export const INTENTIONS = phrases(`will, won't, (is|are) (going to|gonna), could, can`);

export const MAKE_SURE = phrases('(make sure|ensure) [that]');

/** Verbs that ask for a change even with no opener. */
export const CHANGE_VERBS = phrases(`
  add, remove, delete, drop, change, rename, relabel, reword, retitle, replace, swap, switch, move, put, make, show, hide, display, include,
  exclude, use, keep, allow, let, enable, disable, require, limit, cap, restrict, block, prevent, stop, sort, order, filter, group, send, store,
  save, log, set, increase, decrease, reduce, raise, lower, bump, extend, shorten, fix, update, correct, link, redirect, highlight, mask,
  encrypt, validate, support, give, turn, get rid of, take out, take off, take down, lose, kill, ditch, call, label, default, ensure, warn, notify,
  paginate, cache, export, import, translate, centre, center, align, pin, split, merge, combine, lock, expire, retry, create, build, implement,
  introduce, provide, offer, list, mark, truncate, round, prefill, remember, archive, bring back, go with, grey out, gray out, collapse, resize, underline`);

/** The people who use a product. */
export const ROLES = phrases(`
  (user|admin|administrator|customer|visitor|member|guest|manager|owner|editor|client|buyer|seller|subscriber|student|teacher|patient|driver|agent)s, staff, people`);

/** Says that a matter is settled. */
export const DECISIONS = phrases(`
  decided, decision, agreed, settled, (go|going|gone|went|stick|sticking) (with|for), definitely, we('re| are) (going to|gonna) (have|use|do), we('ll| will) (have|use|do)`);

export const RENAMING_VERBS = phrases(
  'change, rename, relabel, reword, retitle, update, switch, swap, replace, correct, fix',
);
export const READING_VERBS = phrases(
  'say, says, read, reads, be (called|labelled|labeled|titled|named|renamed|renamed to|changed to), become',
);
