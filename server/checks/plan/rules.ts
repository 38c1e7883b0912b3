import type { Assertion, Target } from '../../../types/checks.js';
import { labelOf } from '../phrases.ts';
import { QUOTE } from './quotes.ts';
import { readThing, readThings, type Thing } from './things.ts';

export interface Reading {
  assertion: Assertion;
  tentative: boolean;
}

/** Reads a clause whose places are taken out. Each rule matches from its first word to its last, or not at all. */
export type Rule = (clause: string, quotes: string[]) => Reading[] | null;

export const RULES: Rule[] = [changeRule, keepRule, removeRule, saysRule, addRule];

const MUST = '(?:should|must|will|needs? to|has to|have to)';
const NOT = `(?:${MUST} (?:not|never|no longer)|(?:shouldn|mustn|doesn|don|isn)'t|(?:does|do|is|are) not|(?:is |are )?no longer|never)`;
const SAY = '(?:says?|reads?|is|be|be (?:called|labell?ed|titled)|is (?:called|labell?ed|titled))';
const CONTAIN = '(?:contains?|includes?|mentions?)';
const HAVE = `(?:has|have|shows?|displays?|says?|reads?|${CONTAIN})`;
const SEEN = '(?:appears?|(?:be |is |are )?(?:shown|visible|present|displayed|mentioned))';

export function changeRule(clause: string, quotes: string[]): Reading[] | null {
  const verb = '(?:change|rename|update|reword|relabel|switch|correct|set)';
  const to = '(?:to|to say|to read|so (?:that )?it (?:says|reads))';
  const { subject, old, next } =
    firstMatch(clause, [
      `${verb} (?:(?<subject>.+) )?from (?<old>${QUOTE}) to (?<next>${QUOTE})`,
      `(?:${verb}|replace) (?<old>${QUOTE}) (?:to|with) (?<next>${QUOTE}) in (?<subject>.+)`,
      `(?:${verb}|replace) (?<old>${QUOTE}) in (?<subject>.+) (?:to|with) (?<next>${QUOTE})`,
      `(?<subject>.+?) (?:${MUST} )?(?:now )?${SAY} (?<next>${QUOTE}),? (?:instead of|rather than|not) (?<old>${QUOTE})`,
      `${verb} (?<subject>.+?) ${to} (?<next>.+)`,
      `(?:replace|swap) (?<subject>.+?) (?:with|for|by) (?<next>.+)`,
      `(?<subject>.+?) (?:${MUST} )?(?:becomes?|changes? to|(?:be|is) (?:renamed(?: to)?|changed to|replaced (?:with|by))) (?<next>.+)`,
    ]) ?? {};
  if (!next) return null;
  const thing = readThing(!subject || subject === 'it' ? 'text' : subject, quotes);
  const after = readThing(next, quotes) ?? (thing && readThing(`${next} ${thing.role}`, quotes));
  if (!thing || thing.described || !after?.wording || after.described || after.loose) return null;
  if (after.role !== 'text' && after.role !== thing.role) return null;
  if (old && thing.wording) return null;
  // Someone who quotes the old wording would quote the new, so an unquoted "Green" is something else.
  if (quotes.length > 0 && !new RegExp(QUOTE).test(next)) return null;

  const before = old ? readThing(old, quotes)?.wording : thing.wording;
  if (!before) return becomes(thing, after.wording, 'whole');
  // Wording is compared without its case and final punctuation, so a change to those alone cannot be seen.
  if (labelOf(before) === labelOf(after.wording)) return null;
  const match = old && / in /i.test(clause) && !thing.field ? 'part' : 'whole';
  const tentative = thing.role === 'title' && Boolean(thing.loose);
  return [
    { assertion: { kind: 'present', target: targetOf(thing, after.wording, match), replaces: before }, tentative },
    { assertion: { kind: 'absent', target: targetOf(thing, before, match), replacedBy: after.wording }, tentative },
  ];
}

export function keepRule(clause: string, quotes: string[]): Reading[] | null {
  const asIs = '(?:,? (?:exactly )?(?:as (?:it is|is|they are)|unchanged|in place|alone|the same))?';
  const { things } =
    firstMatch(clause.replace(new RegExp(`(?: as|,) (${QUOTE})`), ' $1'), [
      `(?:keep|retain|leave|it keeps|it ${MUST} keep|(?:do not|don't) (?:remove|delete|change)) (?<things>.+?)${asIs}`,
      `(?<things>.+?) (?:${MUST} )?(?:stays?|remains?)${asIs}`,
    ]) ?? {};
  return things ? each('present', readThings(things, quotes)) : null;
}

export function removeRule(clause: string, quotes: string[]): Reading[] | null {
  const { things } =
    firstMatch(clause, [
      `(?:remove|delete|drop|hide|get rid of|take (?:out|down|off)|(?:do not|don't|never) (?:show|display|mention|say)) (?<things>.+)`,
      `take (?<things>.+) (?:out|off|down)`,
      `(?:there (?:is|are|${MUST} be)|it (?:${MUST} )?${HAVE}) no (?<things>.+)`,
      `(?:it ${NOT} ${HAVE}|there ${NOT} be) (?<things>.+?)(?: any ?more)?`,
      `(?<things>.+?) (?:${NOT} ${SEEN}(?: any ?more)?|(?:is|are|${MUST} be) (?:removed|deleted|gone))`,
    ]) ?? {};
  return things ? each('absent', readThings(things.replace(/,? n?or /gi, ' and '), quotes)) : null;
}

export function saysRule(clause: string, quotes: string[]): Reading[] | null {
  const verb = `(?:(?<part>${CONTAIN})|${SAY})`;
  const { subject, not, part, quote } =
    firstMatch(clause, [
      `(?<subject>the .+?) (?:(?<not>${NOT}) |${MUST} )?(?:now |still )?${verb}:? (?<quote>${QUOTE})(?: instead)?`,
      `make (?<subject>the .+?) (?:say|read) (?<quote>${QUOTE})`,
    ]) ?? {};
  if (!subject || !quote) return null;
  const thing = readThing(subject, quotes);
  const wording = readThing(quote, quotes)?.wording;
  if (!thing || !wording) return null;
  if (thing.wording) return not || part ? null : changeRule(`change ${subject} to ${quote}`, quotes);
  if (!not) return becomes(thing, wording, part ? 'part' : 'whole');
  if (thing.loose) return null;
  const target = targetOf(thing, wording, part ? 'part' : 'whole');
  return [{ assertion: { kind: 'absent', target }, tentative: thing.role !== 'title' && thing.role !== 'headline' }];
}

export function addRule(clause: string, quotes: string[]): Reading[] | null {
  const { things } =
    firstMatch(clause, [
      `(?:add|put|include|show|display|insert|mention|say|have|we need|we want) (?<things>.+)`,
      `(?:there (?:is|are|${MUST} be)|it needs|it (?:${MUST} )?(?:still |also )?${HAVE}) (?<things>.+)`,
      `(?<things>.+?) (?:${MUST} )?(?:${SEEN}|(?:is|are|be) added)`,
    ]) ?? {};
  const read = things ? readThings(things, quotes) : null;
  // Finding the words would not show that they are a banner.
  return read?.some((thing) => thing.loose) ? null : each('present', read);
}

/** "The headline says X": the thing is known only by its role, so it has to be the only one. */
function becomes(thing: Thing, wording: string, match: Target['match']): Reading[] | null {
  if (thing.role === 'text' && thing.loose) return null;
  const assertion: Assertion = {
    kind: 'present',
    target: targetOf(thing, wording, match),
    sole: thing.role !== 'text',
  };
  return [{ assertion, tentative: Boolean(thing.loose) }];
}

function each(kind: Assertion['kind'], things: Thing[] | null): Reading[] | null {
  if (!things) return null;
  const readings: Reading[] = [];
  for (const thing of things) {
    // No link is labelled "broken", which does not show that the broken link is gone.
    if (!thing.wording || (kind === 'absent' && thing.described)) return null;
    const tentative = Boolean(thing.described ?? thing.loose);
    readings.push({ assertion: { kind, target: targetOf(thing, thing.wording, 'whole') }, tentative });
  }
  return readings;
}

function targetOf({ role, field }: Thing, wording: string, match: Target['match']): Target {
  return { role, wording, match: role === 'text' ? 'part' : match, within: [], ...(field && { field }) };
}

function firstMatch(clause: string, patterns: string[]): Partial<Record<string, string>> | undefined {
  return patterns.map((pattern) => new RegExp(`^${pattern}$`, 'i').exec(clause)?.groups).find(Boolean);
}
