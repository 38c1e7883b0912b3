// What people talk about: the product, or something else.
import { phrases } from '../phrases.ts';

/** Parts of a page that carry wording. */
export const ELEMENTS = phrases(`
  (button|link|heading|headline|title|subtitle|tagline|label|tab|field|item|banner|message|placeholder|tooltip|column|badge|caption|option|dropdown|toggle|icon|logo|text)(s|),
  checkbox, dialog, popup, photo, image`);

export const REGIONS = phrases(
  'page, homepage, header, footer, sidebar, nav, navigation, menu, hero, form, section, screen, dashboard, toolbar, bar',
);

/** Actions that people do to each other, or to the meeting. */
export const ERRAND_VERBS = phrases(`
  talk, speak, chat, discuss, meet, catch up, sync, ping, follow up, reach out, (check|confirm) (with|in|if|whether|on), find out, figure out, look (at|into), (have|take) a look,
  think, see, hear, know, say, wait, hope, try, thank, decide, consider, agree, understand, worry, bear in mind, keep (in mind|going|moving|an eye|it (short|quick|brief)),
  (start|begin) (with|by|off), get (started|going|back|on|to|into|through), kick off, move (on|along), carry on, continue, go (on|over|through|back|ahead|around|round|home|to|into), wrap, finish,
  (stop|leave it|end) (there|here), call it a day, take (a break|five|notes|care), take [a|a few|a couple of|\\w+] (minute|minutes|moment), recap, jump, dive, hop, run (through|over), walk, come, leave, drop (off|at|out|by), head,
  write (this|that|it) (up|down), write up, make a (note|start|decision), be (done|quick|honest|careful|back|able to finish|there|out|away|late), work on, present, brainstorm, circulate, reschedule,
  (let|give|send|show|tell|email|call|remind|ask|get) (me|us|you|him|her|know), do (it|that|this|so), share (my|your), grab, sit, stay on, hang, bring, celebrate,
  admit, confess, remember to, chase, pursue, ring, be (fair|clear|realistic), face it, get (a|the) (quote|approval|sign-off), (restart|reboot|redeploy), (share|pull|report|send|send out|send over|prepare|draft|review|write|update|forward) [the|a|an|some] [\\w+] [\\w+] (figures|numbers|doc|docs|proposal|estimate|estimates|mockup|mockups|mock-ups|roadmap|contract|budget|quote),
  set up (a|the) (call|meeting|demo), (file|open|raise|create) (a|the) (ticket|jira|issue), investigate, research,
  (make|keep) this (quick|short|brief), buy, hire, commit to, look (after|again), (get|order|replace) [a|an|some|the|our] [better|new|proper|more] (headset|laptop|chair|desk|projector|whiteboard|snack|biscuit)(s|),
  order (one|another|some|more)`);

/** An errand when it is the whole action: "move the demo above the prices" changes a page. */
export const RESCHEDULING = phrases(
  '(move|push|cancel|skip|shorten) (the|our) (demo|workshop|kickoff) [back|to \\w+day|to next \\w+]',
);

/** Errands when their object is a colleague, and features when it is a user. */
export const CONTACT_VERBS = phrases(
  'ask, tell, email, call, invite, remind, message, text, phone, loop in, book, schedule',
);

/** Belongs to the meeting or to private life. */
export const OFF_TOPIC = phrases(`
  (the|this|next|our|another|a follow-up) (meeting|call), agenda, retro, standup, stand-up, offsite, the (minutes|slides|deck|recording|notes|invite), (next|this|my) slide, presentation,
  my, your (screen|mic|camera|weekend|holiday), mute, (do|get|have|grab|for|after|order|some|team|a) (lunch|coffee|dinner|drinks|beer|pizza|cake), this weekend, sometime, tomorrow, tonight, this afternoon,
  after this, (a|the) (ticket|jira) for, you guys, (book|find|get|grab|need) [us] a room, write-up`);

/** Subjects that are the people in the room, or nobody in particular. */
export const PERSONS = phrases('I, we, you, he, she, somebody, someone, who, what, which, how, why, where');

/** What "it should…" goes on to say when it is a guess and no demand. */
export const FORECASTS = phrases(`
  be (fine|okay|ok|easy|quick|enough|simple|good|done|ready|doable|possible|alright|interesting|fun|nice|great|straightforward|trivial|hard|a (quick|small|problem)), do (it|the trick), help, cover it,
  (take|only take) (a|an|about|long), have been, know,
  be (everything|it|all|us|exhausting|annoying|frustrating|tiring|painful|awful|joking|kidding|mad|crazy|a (nightmare|pain|record|bug|mistake)|cheap|plenty), be (finished|merged|deployed|live|out|back) (by|today|on|this|next|soon), (admit|say that)`);

export const PRONOUNS = phrases('it, that, this, them, those, these, they, that one, this one');

/** Nouns too general to be what "it" stands for. */
export const VAGUE_NOUNS = phrases(`
  thing, things, one, ones, stuff, something, anything, nothing, everything, way, idea, point, problem, issue, complaint, complaints, question, feedback, lot, lots, bit, couple, kind, sort,
  nobody, everybody, everyone, anyone, somebody, someone, people, guys, today, yesterday, week, time, times, moment, morning, thanks, sense, course, god, reason, fact, rest, topic, yeah, okay, ok,
  same, accident, mistake, answer, discussion`);

/** Words that say nothing of a topic. */
export const STOP_WORDS = new Set(
  `a an the this that these those it its they them their there here we us our you your i me my he she his her is are was were be been being am do does did doing done
  have has had having will would shall should can could may might must need needs want wants wanted to of in on at by for with from as into about up down out off over
  and or but so if then than when while until because not no yes yeah ok okay oh well just really also too very more much some any all each every what which who how why
  where let lets get got go going gonna make add put use keep change thing things one like think know say said now actually maybe please still again back only even
  after before instead earlier idea able something sure right good fine way see lot bit mean sorry wait dont thats im ive id cant wont isnt don won isn ll ve re`.split(
    /\s+/,
  ),
);

export const NUMBER_WORDS = phrases(`
  one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve, thirteen, fourteen, fifteen, sixteen, seventeen, eighteen, nineteen,
  (twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety)(|-one|-two|-three|-four|-five|-six|-seven|-eight|-nine), hundred, thousand, million`);

export const UNITS = phrases(`
  (millisecond|second|minute|hour|day|week|month|year|pixel|character|megabyte|gigabyte|dollar|euro|pound|meg)(s|), ms, px, kb, mb, gb, percent`);

/** Done to people, so "them" after one of these is people. */
export const PERSONAL_VERBS = phrases(
  'ask, tell, email, remind, message, text, warn, notify, alert, let, prompt, force',
);

/** Done by people, so "they" before one of these is people. */
export const DEEDS = phrases('be able to, should have to, see, get, receive, choose, pick, enter, confirm, give');

/** Said of people, so "them" before one of these is people. */
export const STATES = phrases('(logged|signed) (in|out), informed, notified, waiting');
