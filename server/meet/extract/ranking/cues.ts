// Ways of speaking that mark a decision, or its absence, whatever the meeting is about.
import { phrases } from '../phrases.ts';

export const CUES = {
  decided: phrases(
    'decided, decide, decision, decisions, agreed, agree, settled, chose, chosen, choose, conclusion, final',
  ),
  choosing: phrases('(go|going|gone|went|stick|sticking|stay) (with|for|to the), opt, keep, leave, use, using'),
  recap: phrases(
    'recap, sum up, summary, summarise, summarize, we said, we discussed, last meeting, previous meeting, minutes, wrap up',
  ),
  plan: phrases("we('re| are) [not|just|also] (going|gonna|having|doing|using), we('ll| will| won't)"),
  future: phrases("will, won't, it'll, that'll, (is|it's|are|that's) [not] (going to|gonna)"),
  obligation: phrases("should, shouldn't, must, (has|have|got) to, gotta, needs"),
  wish: phrases("(we|they) [don't|do not|also|just|really] (want|wanna|need|wanted), let's"),
  having: phrases("we [don't|also|just] have, we've got, with (a|an|the), have (a|an), include"),
  ruledOut: phrases('no, not, without, get rid, forget, drop, scrap, skip, instead, rather than'),
  limit: phrases('only, just, at (least|most), maximum, minimum, (more|less) than'),
  certain: phrases('definitely, certainly, for sure, of course, obviously, important, requirement, requirements'),
  amount: phrases(
    'two, three, four, five, six, seven, eight, nine, ten, twelve, fifteen, twenty, thirty, forty, fifty, hundred, thousand, million',
  ),
  hedge: phrases("maybe, perhaps, might, probably, possibly, I guess, don't know, dunno, not sure, something"),
  possibility: phrases('could, can, would'),
  opinion: phrases('I think, I mean, I feel, I thought, I suppose'),
  condition: phrases('if, when, whether, unless'),
  reason: phrases("because, 'cause, since"),
  contrast: phrases('but, although, though, however'),
  vague: phrases('like, kind of, sort of, you know, stuff, thing, things'),
  past: phrases('was, were, did, had, found'),
  self: phrases("I, I'm, I've, I'll, my, me"),
  group: phrases("we, we're, we've, we'll, our, us"),
  listener: phrases("you, your, you're, you'll"),
  outsiders: phrases("they, they're, their, people, he, she"),
  pointing: phrases('this, these, here, there'),
  procedure: phrases(
    'meeting, agenda, presentation, slide, email, e-mail, discuss, talk, work on, next, thank, thanks',
  ),
};

export const OPENERS = {
  concludes: phrases('[okay|ok|right|alright|yeah|well|um|uh] so, then'),
  continues: phrases('and, also'),
  movesOn: phrases('okay, ok, right, alright, all right'),
};

export const ASSENT = phrases(
  'yeah, yes, yep, okay, ok, right, alright, sure, exactly, good, fine, agreed, I agree, true',
);

/** What whoever runs a meeting says more than the others do. */
export const CHAIRING = phrases(
  'agenda, meeting, minutes, move on, next, welcome, thank you, thanks, everybody, everyone, anything else, decide, decision, go ahead',
);
