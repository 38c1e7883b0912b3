/** @import { Reading, Requirement } from '../../types/records.js' */
/** @import { Marks } from './marks.js' */
/** @import { Order } from './run.js' */
import path from 'node:path';
import { runMeetloop } from './command-line.js';
import { labelledMeetings } from './labelled-meetings.js';
import { markByTime, markByWords, readCues, total } from './marks.js';

/** @typedef {{ requirements: Requirement[], engine: string, reading: Reading }} Output */
/** @typedef {Output & { name: string, marks: Marks }} Result */

/**
 * Compares what an engine reports as agreed with each meeting's labels, and returns the lines of a report.
 * @param {Order} order
 * @returns {Promise<string[]>}
 */
export async function evaluateMeetings({ folder, config, verbose }) {
  const meetings = labelledMeetings(folder);
  const outputs = /** @type {Output[]} */ (await runMeetloop(['extract', ...meetings.map(({ file }) => file)], config));
  const results = meetings.map(({ file, gold }, at) => {
    const output = outputs[at];
    if (!output) throw new Error(`Extraction stopped before ${file}. Run "meetloop extract" on it to see why.`);
    const agreed = output.requirements.filter(({ status }) => status === 'agreed');
    const marks = 'decisions' in gold ? markByTime(agreed, gold.decisions, readCues(file)) : markByWords(agreed, gold);
    return { ...output, name: path.basename(file), marks };
  });
  const { recall, precision, f1, ghosts, offered } = total(results.map(({ marks }) => marks));
  const figures = {
    Engine: [...new Set(results.map(({ engine }) => engine))].join(', '),
    Meetings: results.length,
    Offered: offered,
    Recall: recall.toFixed(3),
    Precision: precision.toFixed(3),
    F1: f1.toFixed(3),
    Ghosts: meetings.some(({ gold }) => 'notAgreed' in gold) ? ghosts : 'not labelled',
    Tokens: tokensUsed(results),
  };
  return [
    ...(verbose ? results.flatMap(misses) : []),
    ...Object.entries(figures).map(([label, figure]) => `${label.padEnd(10)} ${figure}`),
    ...results.flatMap(warnings),
  ];
}

/**
 * @param {Result[]} results
 * @returns {string}
 */
function tokensUsed(results) {
  const counts = results.flatMap(({ reading }) => reading.tokens ?? []);
  /** @type {(side: 'input' | 'output') => number} */
  const sum = (side) => counts.reduce((all, tokens) => all + tokens[side], 0);
  return counts.length === 0 ? 'none counted' : `${sum('input')} in, ${sum('output')} out`;
}

/**
 * @param {Result} result
 * @returns {string[]}
 */
function misses({ name, marks: { missed, extra, ghosts } }) {
  return [
    ...missed.map((label) => `${name} missed: ${label}`),
    ...extra.map((text) => `${name} ${ghosts.includes(text) ? 'ghost' : 'extra'}: ${text}`),
  ];
}

/**
 * @param {Result} result
 * @returns {string[]}
 */
function warnings({ name, reading: { fallback, unread } }) {
  if (fallback)
    return [`Warning: ${name} fell back to the built-in engine, so it does not measure the model. ${fallback.message}`];
  return unread.length > 0 ? [`Warning: the model left part of ${name} unread, which lowers recall.`] : [];
}
