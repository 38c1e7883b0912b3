import type { Assertion } from '../../../../types/checks.js';
import type { SeenStyle } from '../../observation.ts';
import { theElement } from '../../sentence.ts';
import { compares } from '../compare.ts';
import { review, rule, type Ruling } from '../finding.ts';

export function judgeFontSize(wanted: Extract<Assertion, { kind: 'font-size' }>, { texts }: SeenStyle): Ruling {
  const sizes = [...new Set(texts.map(({ pixels }) => Math.round(pixels * 100) / 100))];
  if (sizes.length === 0) return review(`There is no text in ${theElement(wanted.element)}.`);
  const observed = `The font size of ${theElement(wanted.element)} is ${sizes.map((size) => `${size}px`).join(' and ')}.`;
  const fitting = sizes.filter((size) => compares(size, wanted.compare, wanted.pixels));
  return fitting.length === 0 || fitting.length === sizes.length
    ? rule(fitting.length > 0, observed)
    : review(observed);
}
