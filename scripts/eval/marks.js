/** @import { Span } from './labelled-meetings.js' */
import fs from 'node:fs';

/**
 * How one meeting's agreed requirements compare with its labels.
 * @typedef {object} Marks
 * @property {number} wanted
 * @property {number} offered
 * @property {string[]} missed
 * @property {string[]} extra
 * @property {string[]} ghosts The extras that the meeting rejected, parked or replaced.
 */
/** @typedef {{ text: string, quotes: { start: number | null }[] }} Offer */

/**
 * A label is a list of patterns that one requirement must all match. A requirement answers one label at most.
 * @param {Offer[]} offers
 * @param {{ agreed: string[][], notAgreed: string[][] }} gold
 * @returns {Marks}
 */
export function markByWords(offers, { agreed, notAgreed }) {
  /** @type {(text: string, label: string[]) => boolean} */
  const fits = (text, label) => label.every((pattern) => new RegExp(pattern, 'i').test(text));
  const extra = offers.map(({ text }) => text);
  const missed = [];
  for (const label of agreed) {
    const at = extra.findIndex((text) => fits(text, label));
    if (at < 0) missed.push(label.join(' + '));
    else extra.splice(at, 1);
  }
  const ghosts = extra.filter((text) => notAgreed.some((label) => fits(text, label)));
  return { wanted: agreed.length, offered: offers.length, missed, extra, ghosts };
}

/**
 * Only the cue in which the main quote begins counts, so that quoting more earns nothing.
 * @param {Offer[]} offers
 * @param {{ text: string, spans: Span[] }[]} decisions
 * @param {Span[]} cues
 * @returns {Marks}
 */
export function markByTime(offers, decisions, cues) {
  const hits = offers.map(({ quotes }) => decisionsAt(quotes[0]?.start ?? null, decisions, cues));
  const found = new Set(hits.flat());
  return {
    wanted: decisions.length,
    offered: offers.length,
    missed: decisions.filter((decision) => !found.has(decision)).map(({ text }) => text),
    extra: offers.filter((_, at) => hits[at]?.length === 0).map(({ text }) => text),
    ghosts: [],
  };
}

/**
 * @template {{ spans: Span[] }} Decision
 * @param {number | null} time
 * @param {Decision[]} decisions
 * @param {Span[]} cues
 * @returns {Decision[]}
 */
export function decisionsAt(time, decisions, cues) {
  // A quote's time may have been rounded to hundredths.
  const cue = time === null ? undefined : cues.findLast(({ start }) => start <= time + 0.005);
  if (!cue) return [];
  return decisions.filter(({ spans }) => spans.some(({ start, end }) => start < cue.end && cue.start < end));
}

/**
 * @param {string} file
 * @returns {Span[]}
 */
export function readCues(file) {
  /** @type {(stamp?: string) => number} */
  const seconds = (stamp = '') =>
    stamp
      .replace(',', '.')
      .split(':')
      .map(Number)
      .reduce((sum, part) => sum * 60 + part);
  const timings = [...fs.readFileSync(file, 'utf8').matchAll(/^([\d:.,]+) --> ([\d:.,]+)/gm)];
  if (timings.length === 0) throw new Error(`${file} is labelled by time but has no cues. Bring it as WebVTT or SRT.`);
  return timings.map(([, start, end]) => ({ start: seconds(start), end: seconds(end) }));
}

/**
 * Pools the marks of several meetings.
 * @param {Marks[]} marks
 * @returns {{ recall: number, precision: number, f1: number, ghosts: number, offered: number }}
 */
export function total(marks) {
  /** @type {(count: (one: Marks) => number) => number} */
  const sum = (count) => marks.reduce((all, one) => all + count(one), 0);
  const offered = sum((one) => one.offered);
  const recall = sum((one) => one.wanted - one.missed.length) / (sum((one) => one.wanted) || 1);
  const precision = (offered - sum((one) => one.extra.length)) / (offered || 1);
  const f1 = (2 * recall * precision) / (recall + precision || 1);
  return { recall, precision, f1, ghosts: sum((one) => one.ghosts.length), offered };
}
