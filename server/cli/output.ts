import type { Plan } from '../../types/checks.js';
import type { Problem, Reading, Result } from '../../types/records.js';
import type { Reporter } from '../runs/jobs.ts';
import { count, oneLine, printable, printableJson } from '../text.ts';

const NARROWEST_COLUMN = 30;
const FLAGS = { unchanged: 'Also passed before the change', broken: 'Broken, since it passed before' };

// Such as `| head`: the reader has what it wanted.
process.stdout.on('error', () => {});

export function printJson(value: unknown): void {
  process.stdout.write(`${printableJson(value)}\n`);
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printProgress(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function printProblem({ message, remedy }: Problem): void {
  printProgress(`${message}\n${remedy}`);
}

/** Aligned columns. Only the last may be long: it wraps, and keeps its line breaks. */
export function printTable(header: string[], rows: string[][]): void {
  const all = [header, ...rows].map((row) =>
    row.map((cell, column) => (column < row.length - 1 ? oneLine(cell) : cell)),
  );
  const widths = header
    .slice(0, -1)
    .map((_, column) => all.reduce((most, row) => Math.max(most, row[column]?.length ?? 0), 0) + 2);
  const indent = widths.reduce((sum, width) => sum + width, 0);
  const room = Math.max(NARROWEST_COLUMN, (process.stdout.columns ?? Infinity) - indent - 1);
  for (const row of all) {
    const lines = printable(row.at(-1) ?? '')
      .split('\n')
      .flatMap((line) => wrap(oneLine(line), room));
    print(
      widths.map((width, column) => (row[column] ?? '').padEnd(width)).join('') + lines.join(`\n${' '.repeat(indent)}`),
    );
  }
}

export function printResults(results: Result[], screenshotFolder: string): void {
  const hasBaseline = results.some(({ baseline }) => baseline !== null);
  printTable(
    ['ID', ...(hasBaseline ? ['Before'] : []), 'Verdict', 'Requirement'],
    results.map(({ id, baseline, verdict, requirement, details, checks }) => [
      id,
      ...(hasBaseline ? [baseline ?? '-'] : []),
      verdict,
      [
        requirement,
        details,
        ...checks.flatMap(({ flag, sentence }) => (flag ? `${FLAGS[flag]}: ${sentence}` : [])),
      ].join('\n'),
    ]),
  );
  const total = (verdict: string): number => results.filter((result) => result.verdict === verdict).length;
  print(`\n${total('pass')} passed, ${total('fail')} failed, ${total('review')} for a person to review.`);
  for (const remedy of new Set(results.flatMap(({ error }) => error?.remedy ?? []))) print(remedy);
  if (results.some((result) => result.screenshot)) print(`Screenshots: ${screenshotFolder}`);
}

/** On stderr, so that it is stated even with `--json`. */
export function printFallbacks(plans: Plan[]): void {
  const reasons = plans.flatMap(({ fallback }) => (fallback ? `${fallback.message} ${fallback.remedy}` : []));
  for (const reason of new Set(reasons)) printProgress(`The built-in planner stood in for the model. ${reason}`);
}

/** How an extraction went, on stderr, so that it is stated even with `--json`. */
export function printReading({ fallback, unread, discarded, tokens, notices }: Reading): void {
  if (fallback) printProgress(`The built-in engine stood in for the model. ${fallback.message} ${fallback.remedy}`);
  for (const { firstTurn, lastTurn, error } of unread)
    printProgress(`Turns ${firstTurn + 1} to ${lastTurn + 1} are unread. ${error.message} ${error.remedy}`);
  if (discarded > 0) printProgress(`Discarded ${count(discarded, 'item')} with no quote in the transcript.`);
  if (tokens) printProgress(`Tokens used: ${tokens.input} in, ${tokens.output} out.`);
  notices.forEach((notice) => printProgress(notice));
}

/** Reports work that belongs to no run: progress on stderr, or silence with `--json`. */
export function terminalReporter(signal: AbortSignal, json = false): Reporter {
  return { signal, emit: () => Promise.resolve(), log: (message) => json || printProgress(message) };
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ').filter(Boolean)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
