import { CHANGE_VERBS } from './words/requests.ts';
import { CONTACT_VERBS } from './words/subjects.ts';

/** "adding a map" and "(what if we) added a map" both become "add a map". */
export function inBaseForm(phrase: string): string {
  return phrase.replace(/^(\w+?)(?:ed|ing)\b/, (inflected: string, stem: string) => {
    const irregular = /^hav$/.test(stem) ? 'have' : undefined;
    return (
      [`${stem}e`, stem, stem.slice(0, -1)].find(
        (verb) => CHANGE_VERBS.is(verb) || CHANGE_VERBS.is(`${verb} out`) || CONTACT_VERBS.is(verb),
      ) ??
      irregular ??
      inflected
    );
  });
}
