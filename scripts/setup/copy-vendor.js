import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';

/**
 * Copies the stream parser, with its licence, to where the page can load it without a build.
 * @param {string} project
 * @returns {void}
 */
export function copyVendor(project) {
  // Node finds the package even when a workspace has hoisted it above this project.
  const require = createRequire(path.join(project, 'package.json'));
  const source = path.dirname(require.resolve('eventsource-parser/package.json'));
  const licence = fs.readFileSync(path.join(source, 'LICENSE'), 'utf8');
  const code = fs.readFileSync(path.join(source, 'dist', 'index.js'), 'utf8');
  const copy = `/*\n${licence}*/\n${code.replace(/^\/\/# sourceMappingURL=.*\n?/m, '')}`;

  const target = path.join(project, 'public', 'vendor', 'eventsource-parser.js');
  if (fs.existsSync(target) && fs.readFileSync(target, 'utf8') === copy) return;
  fs.mkdirSync(path.dirname(target), { recursive: true });
  fs.writeFileSync(target, copy);
}
