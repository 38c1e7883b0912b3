import { rule, type Ruling } from '../finding.ts';

export function judgeSidewaysScroll(overflow: number): Ruling {
  // Widths are rounded to whole pixels, so one is no sign of overflow.
  if (overflow <= 1) return rule(true, 'The page does not scroll sideways.');
  return rule(false, `The page scrolls sideways by ${overflow} pixels.`);
}
