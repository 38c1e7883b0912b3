// Everything that reaches the terminal passes here, so that no transcript, repository or page can drive it.
import type { Problem } from '../../types/records.js';
import type { Reporter } from '../runs/jobs.ts';
import { oneLine, printable, printableJson } from '../text.ts';

const NARROWEST_COLUMN = 30;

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
