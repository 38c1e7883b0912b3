import type { Assertion } from '../../../../types/checks.js';
import type { Rgb, SeenStyle } from '../../observation.ts';
import { theElement } from '../../sentence.ts';
import { fitColour } from '../fit-colour.ts';
import { review, rule, type Ruling } from '../finding.ts';

export function judgeColour({ element, of, colour }: Extract<Assertion, { kind: 'colour' }>, style: SeenStyle): Ruling {
  const subject = `The ${of} of ${theElement(element)}`;
  const seen = of === 'background' ? [style.background] : style.texts.map((text) => text.colour);
  const colours = seen.filter((one) => one !== null);
  if (seen.length === 0) return review(`There is no text in ${theElement(element)}.`);
  if (colours.length < seen.length)
    return review(`${subject} has no one colour: a picture, a gradient or an effect is in the way.`);

  const observed = `${subject} is ${[...new Set(colours.map(hexOf))].join(' and ')}.`;
  const fits = new Set(colours.map((one) => fitColour(one, colour)));
  if (fits.size > 1 || fits.has('unsure')) return review(`${observed} A person should say whether that is ${colour}.`);
  return rule(fits.has('yes'), observed);
}

function hexOf(colour: Rgb): string {
  return `#${colour.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
