import type { Evidence } from '../../../types/records.js';
import type { Line } from '../../services/model/fit-material.ts';
import type { Analyzer } from '../analyzer.ts';
import type { Step } from './prompts.ts';
import type { ShareableCode, SharedFile } from './shareable-code.ts';

export interface CodeLine extends Line {
  /** Absent for a heading or a remark. */
  at?: { path: string; line: number };
}

type Tools = Record<Exclude<Step['tool'], 'conclude'>, (input: string, line: number | null) => Promise<CodeLine[]>>;

const LINES_READ = 80;
const LINES_PER_LEAD = 12;
const FILES_FOUND = 12;
const LINES_PER_FILE = 4;
const FILES_LISTED = 60;
const LONGEST_LINE = 300;
/** Some providers refuse text that ends in half a surrogate pair. */
const HALF_CHARACTER = /[\uD800-\uDBFF]$/;
const NOTHING = [{ text: 'Nothing was found.' }];

/** What a model may do with a repository. Each tool only reads, and answers a bad input in words. */
export function readOnlyTools(code: ShareableCode, analyzer: Pick<Analyzer, 'search'>): Tools {
  return {
    search: async (input) => showEvidence(code, await code.keepShareable(await analyzer.search(input))),

    async find(input) {
      const wanted = input.split('\n')[0]?.trim().toLowerCase();
      if (!wanted) return [{ text: 'Give the text to find as "input".' }];
      const files = await code.find({ text: (text) => text.toLowerCase().includes(wanted) }, FILES_FOUND);
      const lines = files.flatMap((file) => {
        const hits = file.lines.flatMap((line, index) => (line.toLowerCase().includes(wanted) ? index + 1 : []));
        return show(file, hits.slice(0, LINES_PER_FILE), `, ${hits.length} matching`);
      });
      return finish(lines, files.length === FILES_FOUND);
    },

    async read(input, line) {
      const file = await code.open(input);
      if (!file) return [{ text: 'No such file can be read. Use a path exactly as it was shown.' }];
      const first = Math.max(1, Math.min(Math.floor(line ?? 1), file.lines.length));
      return show(file, range(first, Math.min(first + LINES_READ - 1, file.lines.length)));
    },

    async list(input) {
      const wanted = input.toLowerCase().replace(/^\.?\/|^\.$/, '');
      const files = await code.find({ path: (path) => path.toLowerCase().includes(wanted) }, FILES_LISTED);
      return finish(
        files.map(({ path }) => ({ text: path })),
        files.length === FILES_LISTED,
      );
    },
  };
}

export async function showEvidence(code: ShareableCode, evidence: Evidence[]): Promise<CodeLine[]> {
  const lines: CodeLine[] = [];
  for (const { path, startLine, endLine } of evidence) {
    const file = await code.open(path);
    if (file) lines.push(...show(file, range(startLine, endLine).slice(0, LINES_PER_LEAD)));
  }
  return finish(lines, false);
}

function show({ path, role, lines }: SharedFile, numbers: number[], remark = ''): CodeLine[] {
  return [
    { text: `${path} (${role === 'product' ? '' : `${role}, `}${lines.length} lines${remark})` },
    ...numbers.map((line) => {
      const text = (lines[line - 1] ?? '').replace(/^\s{17,}/, ' '.repeat(16));
      const cut = text.length > LONGEST_LINE ? `${text.slice(0, LONGEST_LINE).replace(HALF_CHARACTER, '')}…` : text;
      return { text: `${line}| ${cut}`, at: { path, line } };
    }),
  ];
}

function finish(lines: CodeLine[], full: boolean): CodeLine[] {
  if (lines.length === 0) return NOTHING;
  return full ? [...lines, { text: 'There may be more. Narrow the input to see them.' }] : lines;
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
