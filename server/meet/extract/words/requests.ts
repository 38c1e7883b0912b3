// How people ask for something.
import { phrases } from '../phrases.ts';

const REALLY = '[really|definitely|also|just|still|probably|absolutely|do|all]';

/** Followed by an action, and standing unless somebody objects. */
export const FIRM_OPENERS = phrases(`
  let's, let us, we ${REALLY} (need|have|want|ought|got) to, we ${REALLY} (should|must|gotta), we('ve| have) got to, we'd better,
  we('ll| will|'re going to|'re gonna) (need|have) to, (I|we)('d| would) ${REALLY} (like|love) [us|you] to, I ${REALLY} want [us|you] to, I ${REALLY} need (us|you) to,
  (we|we've|we have) (agreed|decided) to, it was (agreed|decided) to, the (plan|decision) is to, we('ll| will| shall),
  we('re| are) (going to|gonna), you (should|need to|have to)`);

/** Firm openers that are whole only at the start of a sentence, as in notes. */
export const NOTE_OPENERS = phrases('(need|needs|agreed|decided) to, gotta, should, must');

/** Followed by an action that needs somebody's yes. */
export const TENTATIVE_OPENERS = phrases(`
  (can|could|should|shall|might|can't|couldn't|shouldn't) we, (can|could|would) (you|someone|somebody), we (could|might|can) [want to], (what if|how about|what about) we,
  why (don't we|not), do we (want|need|have) to, (is it|would it be) (possible|okay|ok) to, any chance we (can|could), I'd (rather|prefer to),
  (it'd|it would|it might|would|would it|wouldn't it) be [really] (nice|good|great|better|useful|helpful|cool) to, I (suggest|propose) we, I('ll| will),
  I'd, I would, I can, let me, (is there|would there be) (a|any) way (to|we can|we could), (is it|would it be|might be|it's|it might be|it'd be) worth, (it'd|it would|would it) (help|make sense) to, (do|don't) you think we (should|could|can), (suggested|suggests) [that] we`);

/** Followed by the thing that is wanted. */
export const FIRM_WISHES = phrases(`
  (we|I) ${REALLY} (need|want|wanted|require), (I|we)('d| would) ${REALLY} (like|love) [to see], we('ll| will|'re going to|'re gonna) (need|want),
  (legal|marketing|sales|finance|support|compliance|the client|the customer) (wants|needs|requires),
  (what|all) we [really] (need|want) is, what I('d| would) (like|love) is, we('re| are) (going|gonna go) (with|for), we('ve| have) (agreed|settled|decided) on, we (agreed|settled|decided) on`);

export const TENTATIVE_WISHES = phrases(`
  (what|how) about, do we (need|want), any chance of, I'd (prefer|suggest), I (suggest|propose),
  (people|users|customers|they) (keep asking|are asking|have asked|asked) for, (it'd|it would) be [really] (nice|good|great|better|useful|helpful) if,
  [is there] any chance of, (can|could) (I|we) (get|have), thoughts on, (how do we|how do you) feel about, (one|a|another|some|several) \\w+ (asked|is asking|are asking|have asked) for, (wouldn't it|would it) be (nice|good|great|better) if, it would help if,
  you('d| would) (want|like|need), (what's|what is) missing is, we('re| are) missing, we could do with, I vote for, my vote is [for], (has anyone|have we|have you) (thought about|considered), (would it|it would|it'd) [really] (help|be easier|be better) if, I (had|have) (this|an) idea for, (teachers|managers|customers|users|people|clients) (want|would like),
  needs,
  I (wondered|was wondering) about`);

/** Between a subject and what is required of it. */
export const OBLIGATIONS = phrases(`
  should, shouldn't, must, mustn't, shall, (needs|need|has|have|ought) to, (has|have) got to, (will|would) (need|have) to, (is|are) required to, (is|are) supposed to, needs`);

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
  introduce, provide, offer, list, mark, truncate, round, prefill, remember, archive, bring back, go with, grey out, gray out, collapse, resize, underline,
  shrink, enlarge, repair, flip, reverse, compress, autosave, auto-save, preview, flag, record, track, attach, embed, print, publish, accept, reject, trim, dim, bold, colour, color, reorder, strip, purge, anonymise, anonymize, throttle, retire, prompt, force, generate, pre-fill, preselect, expand, widen, simplify, surface`);

/** The people who use a product. */
export const ROLES = phrases(`
  (user|admin|administrator|customer|visitor|member|guest|manager|owner|editor|client|buyer|seller|subscriber|student|teacher|patient|driver|agent|approver|reviewer|author|reader|player|employee|tenant|parent|operator|supervisor|shopper|vendor|host|applicant|candidate|nurse|doctor)s, staff, people`);

/** Says that a matter is settled. */
export const DECISIONS = phrases(`
  decided, decision, agreed, settled, (go|going|gone|went|stick|sticking) (with|for), definitely, we('re| are) (going to|gonna) (have|use|do), we('ll| will) (have|use|do)`);

export const RENAMING_VERBS = phrases(
  'change, rename, relabel, reword, retitle, update, switch, swap, replace, correct, fix',
);
export const READING_VERBS = phrases(
  'say, says, read, reads, be (called|labelled|labeled|titled|named|renamed|renamed to|changed to), become',
);

/** Follows a thing that is wished for. */
export const PRAISE = phrases(`
  (would|might|could) [also] be [really|very|so|super|quite|pretty] (good|nice|great|useful|helpful|handy|cool|lovely|amazing|better|ideal|welcome|a big help),
  would [really] (help|go a long way), is (a must|essential|a must-have|non-negotiable)`);

/** Followed by a statement of how things must be. */
export const DEMANDS = phrases(`
  (it is|it's) [really|very|absolutely] (essential|important|vital|critical|crucial|required|mandatory) that, the (requirement|rule|ask) is [that],
  \\w+ [has|have] (asked|requested|requires|require|insists|insist|insisted|demands) that, from now on, going forward`);

/** Before a plain statement, makes it a decision. */
export const RULINGS = phrases(
  'propose, suggest, recommend, proposal, suggestion, (agreed|decided|resolved) that, decision, requirement',
);

/** After a plain statement, puts it to the room. */
export const CHECKS = phrases(`
  [is] (everyone|everybody|all) (happy|okay|ok|agreed|fine|good), any objections, objections, agreed, (does|would) that work, [does] [that] sound (good|right|okay|ok), [is] that (okay|ok|alright|fine), deal,
  can we (commit to|agree on|agree to|live with) (that|this)`);
