import { isErrand } from './errands.ts';
import type { Form, Request } from './requests.ts';
import type { Sentence } from './sentences.ts';
import type { Talk } from './talk.ts';
import { inBaseForm } from './verbs.ts';
import { CHANGE_VERBS, ROLES } from './words/requests.ts';

/** Wishes that are passed on for other people, or for nobody in particular. Each counts only once somebody says yes. */
export const RELAYED_FORMS: Form[] = [othersWish, supposedAbility];

/** "Editors want to sort the list", "They want the date shown on top", "Need a map" */
function othersWish(clause: string, _sentence: Sentence, talk: Talk): Request | null {
  const [, who, wanted] = /^(?:(?:the |our )?(\w+) )?(?:want|need|would like) ((?:to|an?|the) .+)/i.exec(clause) ?? [];
  if (!wanted || (who && !ROLES.is(who) && !/^(?:they|\w+(?:er|or|ant|ent|ist)s)$/i.test(who))) return null;
  if (/^an? /i.test(wanted))
    return /^a (?:break|minute|moment|sec|second|hand|decision|bit|lot|few|while)\b/i.test(wanted)
      ? null
      : { text: `add ${wanted}`, force: 'passing' };
  const action = /^to (.+)/i.exec(wanted)?.[1]?.replace(/^be able to /i, '');
  if (action) {
    if (!who || !CHANGE_VERBS.begins(action) || isErrand(action, talk)) return null;
    return { text: `${/^they$/i.test(who) ? 'users' : who} should be able to ${action}`, force: 'passing' };
  }
  const [, thing, done, rest] = /^(.+?) (\w+ed|shown|hidden|sent|kept)\b(.*)/i.exec(wanted) ?? [];
  if (!thing || !done || (done.endsWith('ed') && inBaseForm(done) === done)) return null;
  return { text: `${thing} should be ${done}${rest}`, force: 'passing' };
}

/** "It would be great if you could clone a page" */
function supposedAbility(clause: string, _sentence: Sentence, talk: Talk): Request | null {
  const action = /^it(?:'?d| would) be (?:\w+ ){1,2}if (?:you|we|I) could (.+)/i.exec(clause)?.[1];
  if (!action || isErrand(action, talk)) return null;
  return { text: CHANGE_VERBS.begins(action) ? action : `add a way to ${action}`, force: 'passing' };
}
