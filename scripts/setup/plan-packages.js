import fs from 'node:fs';
import path from 'node:path';

/** @typedef {{ version?: string, dev?: boolean, optional?: boolean, devOptional?: boolean }} LockedPackage */

/**
 * The npm arguments that bring a project's packages in line with its lock file, or null when they already are.
 * @param {string} project
 * @param {{ dev: boolean }} needs
 * @returns {string[] | null}
 */
export function planPackages(project, { dev }) {
  const lockFile = path.join(project, 'package-lock.json');
  // Someone has deleted the lock file, to manage the packages in their own way.
  if (!fs.existsSync(lockFile)) return null;

  /** @type {{ packages: Record<string, LockedPackage> }} */
  const lock = JSON.parse(fs.readFileSync(lockFile, 'utf8'));
  const packages = Object.entries(lock.packages)
    .filter(([folder, locked]) => folder !== '' && !locked.optional && !locked.devOptional)
    .map(([folder, locked]) => ({ ...locked, installed: installedVersion(path.join(project, folder)) }));

  // npm writes this file last, so without it an install was cut short.
  const finished = fs.existsSync(path.join(project, 'node_modules', '.package-lock.json'));
  const needed = packages.filter((entry) => dev || !entry.dev);
  if (finished && needed.every((entry) => entry.installed === entry.version)) return null;

  // `npm ci` starts from nothing, and must not take away the tools of someone who has them.
  const withDev = dev || packages.some((entry) => entry.dev && entry.installed);
  return ['ci', withDev ? '--include=dev' : '--omit=dev', '--no-audit'];
}

/**
 * @param {string} folder
 * @returns {string | null}
 */
function installedVersion(folder) {
  try {
    return JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8')).version;
  } catch {
    return null;
  }
}
