import fs from 'node:fs';
import path from 'node:path';

/**
 * How to start npm. On Windows `npm` is a batch file that only a shell can start, so Node runs npm's own script.
 * @param {string[]} args
 * @returns {[program: string, args: string[]]}
 */
export function npmCommand(args) {
  const besideNode = path.join(path.dirname(process.execPath), 'node_modules', 'npm', 'bin', 'npm-cli.js');
  const script = [process.env.npm_execpath, besideNode].find(
    (file) => file?.endsWith('npm-cli.js') && fs.existsSync(file),
  );
  return script ? [process.execPath, [script, ...args]] : ['npm', args];
}
