import type { Snapshot } from '../../../types/records.js';
import type { ExportFormat } from '../../../types/verify.js';
import { toCsv } from './csv.ts';
import { holdsAccepted } from './holds-accepted.ts';
import { toHtml } from './html.ts';
import { toJunit } from './junit.ts';
import { toMarkdown } from './markdown.ts';
import { readPictures } from './pictures.ts';
import { toSpec } from './spec/spec.ts';
import { traceRun, type Trace } from './trace.ts';

export interface Exported {
  /** A file name of plain ASCII, safe in a header and on every system. */
  name: string;
  type: string;
  text: string;
}

interface Format {
  ending: string;
  type: string;
  write(trace: Trace, screenshotFolder: string): string | Promise<string>;
}

const FORMATS: Record<ExportFormat, Format> = {
  html: {
    ending: 'html',
    type: 'text/html',
    write: async (trace, folder) => toHtml(trace, await readPictures(trace, folder)),
  },
  md: { ending: 'md', type: 'text/markdown', write: toMarkdown },
  csv: { ending: 'csv', type: 'text/csv', write: toCsv },
  junit: { ending: 'junit.xml', type: 'application/xml', write: toJunit },
  spec: { ending: 'spec.ts', type: 'text/plain', write: toSpec },
};

/** A run as one file. It can be had at any stage, and says what has not been done yet. */
export async function exportRun(run: Snapshot, format: ExportFormat, screenshotFolder: string): Promise<Exported> {
  const trace = traceRun(run, await holdsAccepted(run));
  const words =
    trace.title
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .toLowerCase()
      .match(/[a-z0-9]+/g) ?? [];
  return {
    name: `${['meetloop', ...words].join('-').slice(0, 60)}.${FORMATS[format].ending}`,
    type: `${FORMATS[format].type}; charset=utf-8`,
    text: await FORMATS[format].write(trace, screenshotFolder),
  };
}
