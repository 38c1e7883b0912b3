import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { PROJECT } from '../../../scripts/setup/project.js';

const eslint = new ESLint({ cwd: PROJECT });

/** The rules broken by importing `source` in the file, first statically and then lazily. */
async function brokenRules(filePath, source) {
  const [{ messages }] = await eslint.lintText(`import '${source}';\nawait import('${source}');\n`, { filePath });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['server/meet/a.ts', '../verify/b.ts'],
  ['server/build/agents/a.ts', '../../workflow/b.ts'],
  ['server/checks/a.ts', '../analyze/b.ts'],
  ['server/runs/a.ts', '../checks/b.ts'],
  ['server/services/git/a.ts', '../../runs/b.ts'],
  ['server/workflow/a.ts', '../http/b.ts'],
  ['server/http/a.ts', '../../public/js/store.js'],
  ['server/settings.ts', './services/b.ts'],
  ['public/js/store.js', './utils/b.js'],
  ['public/js/utils/a.js', '../store.js'],
  ['public/js/api/a.js', '../components/b.js'],
  ['public/js/components/table/a.js', '../../api/b.js'],
  ['public/js/components/a.js', '../main.js'],
  ['public/js/components/a.js', '../../vendor/b.js'],
  ['public/js/loop/a.js', '../controllers/b.js'],
  ['public/js/controllers/a.js', '../api/b.js'],
])('refuses %s importing %s', async (file, source) => {
  expect(await brokenRules(file, source)).toEqual(['no-restricted-imports', 'no-restricted-syntax']);
});

test.each([
  ['server/cli/a.ts', '../http/b.ts'],
  ['server/workflow/a.ts', '../meet/b.ts'],
  ['server/verify/a.ts', '../services/browser/b.ts'],
  ['server/services/git/a.ts', '../environment.ts'],
  ['server/services/git/a.ts', '../../errors.ts'],
  ['server/settings.ts', './errors.ts'],
  ['public/js/main.js', './api/b.js'],
  ['public/js/api/a.js', '../../vendor/b.js'],
  ['public/js/components/table/a.js', '../toast.js'],
  ['public/js/controllers/a.js', '../components/b.js'],
])('lets %s import %s', async (file, source) => {
  expect(await brokenRules(file, source)).toEqual([]);
});
