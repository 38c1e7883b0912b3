import { readElement } from '../elements.ts';
import { BE, firstMatch, MUST } from '../grammar.ts';
import type { Context, Reading } from '../reading.ts';
import { BOUND, comparisonOf } from './counts.ts';

const COLOUR =
  '(?<colour>#(?:[\\da-f]{3}){1,2}|red|orange|yellow|green|blue|purple|pink|brown|black|white|gr[ae]y|dark|light)';
const PART = '(?<part>background|text)(?: colou?r)?';
const PAGE = /^(?:it|the|(?:the |our )?(?:whole )?(?:page|site|app|body))?$/i;
const LANDMARKS: Partial<Record<string, string>> = { footer: 'contentinfo', header: 'banner', nav: 'navigation' };

export function colourRule(clause: string, context: Context): Reading[] | null {
  const groups = firstMatch(clause, [
    `(?:give (?<subject>.+?)|use) (?:an? )?${COLOUR} ${PART}`,
    `(?<subject>.+?) (?:${MUST} )?(?:has|have|needs?|gets?|uses?) (?:an? )?${COLOUR} ${PART}`,
    `(?:make|turn|set|change) the ${PART}(?: of (?<subject>.+?))?(?: to)? ${COLOUR}`,
    `the ${PART}(?: of (?<subject>.+?))? ${BE} ${COLOUR}`,
    `(?:make|turn|colou?r|paint|set|change) (?<subject>.+?)(?:'s)?(?: ${PART}| colou?r)?(?: to)? ${COLOUR}`,
    `(?<subject>.+?)(?:'s)?(?: ${PART}| colou?r)? ${BE} ${COLOUR}`,
  ]);
  if (!groups?.colour) return null;
  const { subject = '' } = groups;
  const part = groups.part?.toLowerCase();
  const colour = groups.colour.toLowerCase().replace('gray', 'grey');
  // "Change the button to Green" may be about its label.
  if (!part && /^[A-Z]/.test(groups.colour)) return null;

  if (PAGE.test(subject)) {
    const [region, ...others] = context.within;
    const role = region ? LANDMARKS[region.kind] : 'page';
    if (part !== 'background' || !role || others.length > 0) return null;
    return [
      {
        assertion: { kind: 'colour', element: { role }, of: 'background', colour },
        ...(!region && { pages: { kind: 'every' } }),
      },
    ];
  }
  const element = readElement(subject, context);
  if (!element) return null;
  const filled = /\bbutton\b/i.test(subject);
  const of = part === 'background' || (!part && filled) ? 'background' : 'text';
  // Bare wording may be the label of a button, whose colour is its background.
  const unsure = !part && !filled && !/\b(?:link|heading|headline|h1|text|title)\b/i.test(subject);
  return unsure ? null : [{ assertion: { kind: 'colour', element, of, colour } }];
}

export function fontSizeRule(clause: string, context: Context): Reading[] | null {
  const size = `(?:${BOUND} )?(?<pixels>[1-9]\\d{0,2}(?:\\.\\d+)?) ?(?:px|pixels)(?: or (?:(?<more>larger|bigger|more)|(?<less>smaller|less)))?`;
  const font = '(?:font|text|type)(?:[ -]size)?';
  const groups = firstMatch(clause, [
    `(?:(?:set|make|change) )?the ${font} (?:of|on|for) (?<subject>.+?) (?:to |${BE} )?${size}`,
    `(?:set|make|change|bump|increase|reduce) (?<subject>.+?)(?:'s)?(?<font> ${font})? (?:(?:up |down )?to )?${size}`,
    `(?<subject>.+?)(?:'s)?(?<font> ${font})? ${BE} ${size}`,
    `(?<subject>.+?) (?:${MUST} )?(?:has|have|uses?) an? ${font} of ${size}`,
  ]);
  const element = readElement(groups?.subject ?? '', context);
  // The size of a button or a field is that of its box.
  if (!groups || !element || (element.role !== 'heading' && !/font|text/i.test(clause))) return null;
  const compare = comparisonOf({ least: groups.least ?? groups.more, most: groups.most ?? groups.less });
  return [{ assertion: { kind: 'font-size', element, compare, pixels: Number(groups.pixels) } }];
}
