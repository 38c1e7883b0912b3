import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { npmCommand } from '../../scripts/setup/npm-command.js';
import { PROJECT } from '../../scripts/setup/project.js';
import { gitIn, tempFolder } from '../support/folders.js';

const INSTALL = ['install', '--no-audit', '--no-fund', '--prefer-offline'];

/** Each installs this working tree in an empty folder, and returns the package's folder and its command. */
export const WAYS_TO_INSTALL = {
  async 'a tarball, into a project, with no install scripts'() {
    const packed = tempFolder();
    const { filename } = await pack('--pack-destination', packed);
    const folder = emptyFolder();
    await npm([...INSTALL, '--ignore-scripts', '--prefix', folder, path.join(packed, filename)], folder);
    return {
      installed: path.join(folder, 'node_modules/meetloop'),
      command: path.join(folder, 'node_modules/.bin/meetloop'),
    };
  },

  async 'a git URL, globally'() {
    const repo = tempFolder();
    gitIn(repo, 'init', '-q', '-b', 'main');
    gitIn(repo, '--work-tree', PROJECT, 'add', '--all');
    gitIn(repo, 'commit', '-q', '-m', 'Release');
    const folder = emptyFolder();
    await npm([...INSTALL, '--global', '--prefix', folder, `git+${pathToFileURL(repo)}`], folder);
    const [lib, bin] = process.platform === 'win32' ? ['', ''] : ['lib', 'bin'];
    return { installed: path.join(folder, lib, 'node_modules/meetloop'), command: path.join(folder, bin, 'meetloop') };
  },
};

/** What `npm pack` reports: `{filename, files}`. */
export async function pack(...args) {
  const { stdout } = await npm(['pack', '--json', ...args], PROJECT);
  return Object.values(JSON.parse(stdout))[0];
}

/** npm alone keeps this machine's environment, which may name its registry and cache. */
function npm(args, cwd) {
  return execa(...npmCommand(args), { cwd });
}

function emptyFolder() {
  const folder = path.join(tempFolder(), 'my café tools');
  fs.mkdirSync(folder);
  return folder;
}
