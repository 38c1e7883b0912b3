// Measures an engine on labelled data: npm run eval -- [SUITE] FOLDER [--config FILE] [--verbose]
import path from 'node:path';
import { parseArgs } from 'node:util';
import { evaluateMeetings } from './meetings.js';

/** @typedef {{ folder: string, config?: string, verbose: boolean }} Order */

/** @type {Map<string, (order: Order) => Promise<string[]>>} */
const SUITES = new Map([['meetings', evaluateMeetings]]);
const USAGE = `Usage: npm run eval -- [${[...SUITES.keys()].join('|')}] FOLDER [--config FILE] [--verbose]`;

try {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { config: { type: 'string' }, verbose: { type: 'boolean', default: false } },
  });
  const [name = '', folder, ...surplus] = positionals.length === 1 ? ['meetings', ...positionals] : positionals;
  const suite = SUITES.get(name);
  if (!suite || !folder || surplus.length > 0) throw new Error(USAGE);
  // npm runs a script from the project's root, but paths were typed from where the user stands.
  const from = process.env.INIT_CWD ?? '.';
  const config = values.config && path.resolve(from, values.config);
  console.log((await suite({ folder: path.resolve(from, folder), config, verbose: values.verbose })).join('\n'));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 2;
}
