import fs from 'node:fs';
import path from 'node:path';
import { tempFolder } from './folders.js';

/** A folder for PATH, with an `azd` that answers each subcommand with `{json, stderr, exit}` and notes its calls. */
export function scriptedAzd(answers) {
  const folder = tempFolder();
  const all = { auth: { json: { status: 'success' } }, env: { json: [{ Name: 'staging' }] }, ...answers };
  const cases = Object.entries(all).map(([name, { json = {}, stderr = '', exit = 0 }]) => {
    const message = JSON.stringify({ type: 'consoleMessage', data: { message: stderr } });
    return `${name}) echo '${JSON.stringify(json, null, 2)}'; echo '${message}' >&2; exit ${exit};;`;
  });
  const script = `#!/bin/sh\necho "$*" >> "${folder}/calls"\ncase $1 in\n${cases.join('\n')}\nesac\n`;
  fs.writeFileSync(path.join(folder, 'azd'), script, { mode: 0o755 });
  return { folder, calls: () => fs.readFileSync(path.join(folder, 'calls'), 'utf8').trim().split('\n') };
}
