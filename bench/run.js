// Runs every bench/NAME.bench.js, or those named: npm run bench -- [NAME...]
/** @import { Figure } from './harness.js' */
import fs from 'node:fs';
import { loadTypeScript } from '../scripts/setup/load-typescript.js';
import { formatFigure, isMet } from './harness.js';

const SUFFIX = '.bench.js';
const known = fs
  .readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.filter((name) => !known.includes(name));
if (unknown.length > 0) {
  console.error(`There is no benchmark called ${unknown.join(' or ')}. Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

await loadTypeScript(async () => {
  for (const name of names) {
    console.log(name);
    /** @type {{ measure: () => Promise<Figure[]> }} */
    const { measure } = await import(`./${name}${SUFFIX}`);
    const figures = await measure();
    for (const figure of figures) console.log(`  ${formatFigure(figure)}`);
    if (!figures.every(isMet)) process.exitCode = 1;
  }
});
