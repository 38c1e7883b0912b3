import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { copyVendor } from '../../../scripts/setup/copy-vendor.js';
import { tempFolder, writeFiles } from '../../support/folders.js';

test('replaces an old parser with the installed one and its licence, even when npm has hoisted it', () => {
  const app = writeFiles(tempFolder(), {
    'node_modules/eventsource-parser/package.json': '{}',
    'node_modules/eventsource-parser/LICENSE': 'MIT\n',
    'node_modules/eventsource-parser/dist/index.js': 'export {};\n//# sourceMappingURL=index.js.map\n',
    'node_modules/meetloop/public/vendor/eventsource-parser.js': 'old',
  });
  const project = path.join(app, 'node_modules/meetloop');

  copyVendor(project);

  const copy = fs.readFileSync(path.join(project, 'public/vendor/eventsource-parser.js'), 'utf8');
  expect(copy).toBe('/*\nMIT\n*/\nexport {};\n');
});
