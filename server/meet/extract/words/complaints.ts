// How people describe what is wrong today, and take it on.
import { phrases } from '../phrases.ts';

export const FAULTS = phrases(`
  (doesn't|don't|does not|do not|can't|cannot|isn't|aren't|won't), never, no way, (has|have|there's|there is|there are) no, missing, broken, wrong, too, tiny, slow, buried, stale,
  (crash|break|fail|overlap|disappear|freeze|hang|reset|vanish|flicker|wipe|lose)(s|es|), (times|time) out, (goes|go) (blank|to sleep), cut off, typo, misspelled, misspelt, 404, 404s, twice, forever,
  (out of date|outdated), confusing, confuses, unreadable, annoying, (hard|impossible) to, blurry, still (says|shows), only (shows|works), wrongly, complain, complaining, complaints,
  none of, nothing happens, by (accident|mistake), ugly, useless, garbage, silently, (doesn't|never) load`);

/** Takes on a fault without saying what it is. */
export const REPAIRS = phrases(`
  (I'll|I will|I can|we'll|we can|let's|let me|will|we should|we need to|can we|can you|please) [just] (fix|sort|correct|handle|patch) (it|that|this|those|them),
  (I'll|I will|I can|we'll|let's|we should|we need to) [just] (add (one|it|that|them)|take (it|that)|pick (it|that) up|take care of (it|that)|get (it|that) fixed|put (it|one|that) in),
  will fix, (yes|yeah|please) (change|fix) (it|that), (needs|need) fixing, (needs|has) to be fixed, that's [just] a bug`);

/** Marks "have to" as a description of today's work. */
export const CHORES = phrases(`
  currently, right now, at the moment, at present, today, these days, nowadays, as it stands, manually, by hand, every single, one by one, one at a time, just to,
  every (morning|time), (have|has) to keep \\w+ing, (still|always|end up) (have|has|having) to`);
