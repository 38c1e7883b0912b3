import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { planPackages } from '../../../scripts/setup/plan-packages.js';
import { tempFolder, writeFiles } from '../../support/folders.js';

const packages = {
  '': { version: '0.1.0' },
  'node_modules/server': { version: '2.0.0' },
  'node_modules/linter': { version: '3.0.0', dev: true },
  'node_modules/for-another-platform': { version: '1.0.0', optional: true },
};

function projectWith(installed) {
  const files = { 'package-lock.json': JSON.stringify({ packages }) };
  for (const [name, version] of Object.entries(installed)) {
    files[`node_modules/${name}/package.json`] = JSON.stringify({ version });
    files['node_modules/.package-lock.json'] = '{}';
  }
  return writeFiles(tempFolder(), files);
}

test('a fresh clone gets only what starting needs', () => {
  expect(planPackages(projectWith({}), { dev: false })).toContain('--omit=dev');
});

test('the tools are installed for the tests, and not for starting', () => {
  const project = projectWith({ server: '2.0.0' });
  expect(planPackages(project, { dev: false })).toBeNull();
  expect(planPackages(project, { dev: true })).toContain('--include=dev');
});

test('installs nothing when all matches the lock file', () => {
  expect(planPackages(projectWith({ server: '2.0.0', linter: '3.0.0' }), { dev: true })).toBeNull();
});

test("updates an old package without taking away a developer's tools", () => {
  expect(planPackages(projectWith({ server: '1.0.0', linter: '3.0.0' }), { dev: false })).toContain('--include=dev');
});

test('repeats an install that was cut short', () => {
  const project = projectWith({ server: '2.0.0' });
  fs.rmSync(path.join(project, 'node_modules/.package-lock.json'));
  expect(planPackages(project, { dev: false })).toContain('ci');
});

test('leaves a project that has no lock file alone', () => {
  expect(planPackages(tempFolder(), { dev: false })).toBeNull();
});
