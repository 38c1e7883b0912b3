import path from 'node:path';
import type { Availability } from '../../../types/api.js';
import { planInstall } from './install-plan.ts';
import { thisMachine, type Machine } from './machine.ts';

/**
 * The browser to verify with: the configured one, else an installed Chrome, Chromium or Edge, else Playwright's own.
 * A configured path that is wrong gives null, because quietly using another browser would hide the mistake.
 */
export function findBrowser(configuredPath?: string, machine: Machine = thisMachine()): string | null {
  if (configuredPath) return machine.isProgram(configuredPath) ? configuredPath : null;

  const installed = [...onPath(machine), ...usualPlaces(machine)].find((file) => machine.isProgram(file));
  if (installed) return installed;

  // Last, because asking means loading Playwright, which is slow.
  const own = machine.playwrightBrowser();
  return own && machine.isProgram(own) ? own : null;
}

export function browserAvailability(configuredPath?: string, machine: Machine = thisMachine()): Availability {
  if (findBrowser(configuredPath, machine)) return { available: true, hint: '' };
  const hint = configuredPath
    ? `The browser in your settings, ${configuredPath}, is not a program. Correct the path, or remove it to use an installed browser.`
    : `Install Chrome, Chromium or Edge, or run: ${planInstall(machine)[0].byHand}`;
  return { available: false, hint };
}

const UNIX_NAMES = [
  // Chromium without its window code, which opens a page in less than half the time.
  'chromium-headless-shell',
  'google-chrome-stable',
  'google-chrome',
  'chromium',
  'chromium-browser',
  'microsoft-edge-stable',
  'microsoft-edge',
];
const WINDOWS_NAMES = ['chrome.exe', 'chromium.exe', 'msedge.exe'];
const WINDOWS_PLACES = [
  'Google\\Chrome\\Application\\chrome.exe',
  'Chromium\\Application\\chrome.exe',
  'Microsoft\\Edge\\Application\\msedge.exe',
];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];

function onPath({ platform, env }: Machine): string[] {
  const [paths, names] = platform === 'win32' ? [path.win32, WINDOWS_NAMES] : [path.posix, UNIX_NAMES];
  // A relative entry would let the current folder, which may be anyone's repository, supply the browser.
  const folders = (env.PATH ?? '').split(paths.delimiter).filter((folder) => paths.isAbsolute(folder));
  return names.flatMap((name) => folders.map((folder) => paths.join(folder, name)));
}

function usualPlaces({ platform, env }: Machine): string[] {
  if (platform === 'win32') {
    const roots = [env.LOCALAPPDATA, env.PROGRAMFILES, env['PROGRAMFILES(X86)']].filter((root) => root !== undefined);
    return WINDOWS_PLACES.flatMap((place) => roots.map((root) => path.win32.join(root, place)));
  }
  if (platform === 'darwin') {
    const roots = env.HOME ? ['/Applications', `${env.HOME}/Applications`] : ['/Applications'];
    return MAC_APPS.flatMap((app) => roots.map((root) => `${root}/${app}.app/Contents/MacOS/${app}`));
  }
  return [
    ...UNIX_NAMES.map((name) => `/usr/bin/${name}`),
    '/opt/google/chrome/chrome',
    '/opt/microsoft/msedge/msedge',
    '/snap/bin/chromium',
  ];
}
