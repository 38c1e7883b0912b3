import type { Assertion, Step } from '../../../../types/checks.js';
import { NUMBERS } from '../grammar.ts';

/** Words that ask for nothing by themselves. */
const FILLER = new Set(
  wordsOf(`a an the this that these those its it their our we i you they there is are be been has have do does should must
  shall will can need want please make let add put show shown display appear see say read contain include get give use
  set to of in on at as by for from with into so when then also and but which called named labelled labeled titled text
  wording word label message page site website app user visitor people now visible s`),
);

const GONE = 'no not never longer any anywhere remove delete drop hide hidden gone disappear close dismiss';
const REPLACED = 'replace rename change instead';

/** How a requirement may say what a word of the vocabulary says. */
const SAID_AS: Record<string, string> = {
  absent: `${GONE} ${REPLACED}`,
  'shown:false': GONE,
  'shown:true': 'open',
  'amount:0': GONE,
  every: 'each all',
  'every:true': 'every each all',
  '/': 'home homepage landing front',
  '/index.html': 'home homepage landing front',
  click: 'press tap choose submit after open',
  fill: 'type enter field input box after',
  select: 'choose pick option dropdown after',
  tick: 'check untick uncheck checkbox box after',
  press: 'hit key keyboard after',
  reload: 'refresh after still stay keep persist survive remember',
  viewport: 'screen window width wide px pixel',
  url: 'address go lead take open redirect navigate land',
  link: 'point go lead',
  'newTab:true': 'open new tab window',
  count: 'number list item',
  'at-least': 'minimum',
  'at-most': 'maximum',
  order: 'before after above below come precede follow',
  'required:true': 'required mandatory field',
  'required:false': 'optional not no longer required mandatory field',
  'focused:true': 'focus cursor field',
  field: 'input box value',
  textbox: 'field input box',
  colour: 'color turn',
  'font-size': 'px pixel',
  'no-sideways-scroll': 'not never without horizontal horizontally overflow scrollbar fit',
  axe: 'no not pass meet rule violation accessibility wcag aa',
  img: 'image picture photo',
  listitem: 'list item',
  nav: 'navigation menu bar navbar',
  headline: 'main heading',
  heading: 'headline',
  title: 'tab browser',
};

/** The words of a text, without case or common endings. */
export function wordsOf(text: string): string[] {
  return (
    text
      .toLowerCase()
      .replace(/n['’]t\b/g, ' not')
      .match(/[\p{L}\p{N}]+/gu) ?? []
  ).flatMap((word) => {
    if (NUMBERS.includes(word)) return String(NUMBERS.indexOf(word));
    if (/^\d+px$/.test(word)) return [word.slice(0, -2), 'px'];
    if (/\d/.test(word)) return word;
    return word.replace(/(?<=..)(?:ing|ed|es|(?<!s)s|e)$/, '').replace(/(?<=..)(.)\1$/, '$1');
  });
}

/** The words of a text that ask for something. */
export function demandsOf(text: string): string[] {
  return wordsOf(text).filter((word) => !FILLER.has(word));
}

/** All words that a step or an assertion accounts for. */
export function termsOf(part: Step | Assertion): string[] {
  const isPhone = part.kind === 'viewport' && part.width <= 480;
  // Any words could be typed into a field, so those show nothing about a requirement.
  const values = valuesOf(part.kind === 'fill' ? { ...part, value: '' } : part);
  const said = values.map(
    (value) =>
      `${value.includes(':true') || value.includes(':false') ? '' : value} ${Object.hasOwn(SAID_AS, value) ? SAID_AS[value] : ''}`,
  );
  return demandsOf(`${said.join(' ')} ${isPhone ? 'phone mobile small narrow' : ''}`);
}

/** Every wording, name and amount in a part of a check. A flag comes as `key:value`. */
export function valuesOf(part: unknown, key: string = ''): string[] {
  if (typeof part === 'object') return Object.entries(part ?? {}).flatMap(([name, value]) => valuesOf(value, name));
  if (typeof part === 'boolean' || part === 0) return [`${key}:${String(part)}`];
  return key !== 'match' && (typeof part === 'string' || typeof part === 'number') ? [String(part)] : [];
}

/** Words in the element's own name, as in "a Close button", ask for nothing. */
export function asksForAbsence(text: string, name: string): boolean {
  const harmless = wordsOf(`any anywhere longer ${name}`);
  const cues = wordsOf(`${GONE} ${REPLACED} without`).filter((cue) => !harmless.includes(cue));
  return wordsOf(text).some((word) => cues.includes(word));
}
