import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';

const MEETLOOP = fileURLToPath(new URL('../../bin/meetloop.js', import.meta.url));

/**
 * Runs a Meetloop command and returns its JSON lines. The data folder is empty, so saved settings play no part.
 * @param {string[]} args
 * @param {string | undefined} config
 * @param {string[]} [requirements] Handed over as a file.
 * @returns {Promise<unknown[]>}
 */
export async function runMeetloop(args, config, requirements) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'meetloop-eval-'));
  try {
    const all = [MEETLOOP, ...args, '--json', '--data', path.join(scratch, 'data')];
    if (config) all.push('--config', config);
    if (requirements) {
      const list = path.join(scratch, 'requirements.txt');
      fs.writeFileSync(list, `${requirements.join('\n')}\n`);
      all.push('--requirements', list);
    }
    const { exitCode, stdout, stderr } = await execa(process.execPath, all, { reject: false });
    // Exit code 1 with output is a result that fell short, which is what an evaluation is there to count.
    if (exitCode !== 0 && !(exitCode === 1 && stdout)) throw new Error(`meetloop ${args[0]} failed.\n${stderr}`);
    return stdout.split('\n').map((line) => JSON.parse(line));
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true });
  }
}
