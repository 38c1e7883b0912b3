import { ROLES } from './words/requests.ts';

const FALSE_VERDICTS = [
  // "Approvers forget", "don't forget"
  /(?<![\w'])(?!(?:let'?s|just|so|ok|okay|then|and|actually|yeah|no|can|should|please|fine|right)\b)[\w']+ forget\b(?: about)?/gi,
  // "Rejected claims", "I approved someone"
  /\b(?:rejected|approved|parked|deferred|postponed|withdrawn|pending)(?= (?!(?:it|that|this|the|then|for|until|till|to|by|as|in|on|at|and|but|so|because|last|already|unanimously)\b)\w)/gi,
  // "Guests can cancel it", "able to skip that step"
  new RegExp(
    `\\b(?:able to|let (?:them|${ROLES.source})|${ROLES.source} (?:can|could|should)) (?:cancel|skip|ignore|withdraw|park|postpone|defer|revisit)\\b`,
    'gi',
  ),
];

/** Blanks words of approval, refusal or delay where they tell what happens in the product, and judge no request. */
export function withoutFalseVerdicts(text: string): string {
  return FALSE_VERDICTS.reduce((rest, pattern) => rest.replace(pattern, '_'), text);
}
