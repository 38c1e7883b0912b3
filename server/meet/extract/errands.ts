import type { Talk } from './talk.ts';
import { WORDING } from './wording.ts';
import { ROLES } from './words/requests.ts';
import { CONTACT_VERBS, ERRAND_VERBS } from './words/subjects.ts';

/** Whether an action is somebody's chore, and no change to the product. */
export function isErrand(verbPhrase: string, talk: Talk): boolean {
  if (/^(?:say|call \w+) /i.test(verbPhrase) && (WORDING.test(verbPhrase) || /^call it (?!a day)/i.test(verbPhrase)))
    return false;
  if (ERRAND_VERBS.begins(verbPhrase)) return true;
  if (verbPhrase.split(/\W+/).some((word) => /^[A-Z]/.test(word) && talk.names.has(word.toLowerCase()))) return true;
  const contacted = CONTACT_VERBS.after(verbPhrase);
  if (contacted === null) return false;
  const whom = contacted.replace(/^(?:the|a|an|every|each|all) (\w+?)s?\b/i, '$1s');
  return !ROLES.begins(whom) && !/^(?:for|them) /i.test(whom) && !WORDING.test(whom);
}
