import { midSentence } from './mid-sentence.ts';
import type { Form, Request } from './requests.ts';
import type { Sentence } from './sentences.ts';
import type { Word } from './tagger.ts';
import type { Talk } from './talk.ts';
import { CHECKS, DEMANDS, PRAISE, ROLES, RULINGS } from './words/requests.ts';
import { PERSONS, PRONOUNS } from './words/subjects.ts';
import { inBaseForm } from './verbs.ts';

/** Ways of asking that do not sound like it. */
export const INDIRECT_FORMS: Form[] = [praise, grant, dismissal, placement, ability, demand, namedIdea];
const PRAISED = new RegExp(`^([^,]{3,120}?) ${PRAISE.source}`, 'i');

/** "A map would be good" */
function praise(clause: string): Request | null {
  const thing = PRAISED.exec(clause)?.[1];
  if (!thing || PRONOUNS.begins(thing) || PERSONS.begins(thing) || /^(?:either|both|any\w*)\b/i.test(thing))
    return null;
  const plain = thing.charAt(0).toLowerCase() + thing.slice(1);
  const action = inBaseForm(plain.replace(/^being able to /, 'a way to ').replace(/^having /, ''));
  const isAction = /^\w+ing /.test(plain) && action !== plain && !/^(?:being|having) /.test(plain);
  return {
    text: isAction ? action : `add ${action.replace(/^(\w)(?=[A-Z])/, (letter) => letter.toUpperCase())}`,
    force: 'tentative',
  };
}

/** "Okay, they get a status page" */
function grant(clause: string, { said, isQuestion }: Sentence): Request | null {
  const thing = /^they(?:'ll| will)? get (an? .+)/i.exec(clause)?.[1];
  const concludes = /^(?:ok|okay|alright|fine|so|then)\b/i.test(said) && !isQuestion;
  return thing && concludes ? { text: `add ${thing}`, force: 'passing' } : null;
}

/** "The old banner can go" */
function dismissal(clause: string): Request | null {
  const thing =
    /^((?:the|that|this|those|it)\b[^,]*?) (?:can|should|must|(?:has|have|needs?|has got) to) (?:just )?go(?: away)?$/i.exec(
      clause,
    )?.[1];
  return thing ? { text: `remove ${midSentence(thing)}`, force: 'firm' } : null;
}

/** "It belongs on the home page" */
function placement(clause: string): Request | null {
  const [, thing, place] = /^([^,]+?) (?:really )?belongs? ((?:on|in|at|under|above|next to) .+)/i.exec(clause) ?? [];
  return thing && place ? { text: `${thing} should be ${place}`, force: 'tentative' } : null;
}

/** "What if users could pin a chat?" */
function ability(clause: string): Request | null {
  const [, who, action] =
    /^(?:what if|how about|imagine if) (?!we )([\w' ]{2,30}?) (?:could|can) (.+)/i.exec(clause) ??
    /^(?:can|could|should) (people|staff|they) (?:be able to )?(?!hear|see (?:me|my|th))(.+)/i.exec(clause) ??
    [];
  if (!who || !action) return null;
  return { text: `${/^(?:they|you)$/i.test(who) ? 'users' : who} should be able to ${action}`, force: 'tentative' };
}

/** "It is essential that the map works offline" */
function demand(clause: string): Request | null {
  const wanted = DEMANDS.after(clause);
  if (!wanted || PERSONS.begins(wanted)) return null;
  const text = / (?:should|must|needs? to|has to) /.test(wanted)
    ? wanted
    : / be /.test(wanted) && !/ (?:to|can|will) be /.test(wanted)
      ? wanted.replace(' be ', ' should be ')
      : `make sure ${wanted}`;
  return { text, force: 'firm' };
}

/** "I was thinking a reminder on the day" */
function namedIdea(clause: string, { said }: Sentence, talk: Talk): Request | null {
  const leadIn = said.slice(0, said.lastIndexOf(clause));
  if (!/^an? /i.test(clause) || !/\b(?:think|thinking|maybe|perhaps|say|suggest|propose|just),? $/i.test(leadIn))
    return null;
  const head = clause.replace(/ (?:that|which|when|before|after|if|so|to) .*/, '');
  return talk.tag(`${head}.`).some(({ tag }) => tag === 'AUX') ? null : { text: `add ${clause}`, force: 'passing' };
}

/** "Okay, so uploads accept Word files": the present tense, where the talk around it shows that it is a ruling. */
export function ruling(clause: string, sentence: Sentence, talk: Talk): Request | null {
  if (sentence.isQuestion || !sentence.core.startsWith(clause) || clause.split(' ').length < 4) return null;
  const leadIn = sentence.said.slice(0, sentence.said.length - sentence.core.length);
  const next = talk.sentences[sentence.index + 1];
  const firm = RULINGS.has(leadIn);
  const checked = next?.isQuestion && CHECKS.begins(next.said);
  const concludes = /^(?:(?:ok|okay|right|alright|fine|good),? (?:so|then)|then|so then|in that case)\b/i.test(leadIn);
  if (!(firm || checked || concludes) || PERSONS.begins(clause) || PRONOUNS.begins(clause)) return null;
  const verb = talk.tag(clause).find(({ tag }, at) => at > 0 && /^(?:VERB|AUX)$/.test(tag));
  // "Okay, so…" sums a topic up, which needs no yes.
  const sumsUp = /^(?:ok|okay|right|alright),? so\b/i.test(leadIn) && /^the /i.test(clause);
  if (!firm && !checked && !(verb && isPlan(verb, clause))) return null;
  return {
    text: `make sure ${midSentence(clause)}`,
    force: firm || sumsUp ? 'firm' : 'passing',
  };
}

/** "So the problem is…" and "So users keep asking…" only describe. */
function isPlan({ text, tag }: Word, clause: string): boolean {
  if (/^(?:there|here|next|last|first)\b/i.test(clause) || /n'?t\b/.test(clause)) return false;
  if (tag === 'AUX') return text === 'can' && ROLES.begins(clause);
  return !/(?:ed|ing)$|^(?:keeps?|says?|said|wants?|thinks?|ha(?:s|ve|d)|looks?|went|came|got|takes?)$/.test(text);
}
