import fs from 'node:fs';
import path from 'node:path';

/** Whether a program, by name or by path, could be started. */
export function isInstalled(program: string): boolean {
  const folders = /[\\/]/.test(program) ? [''] : (process.env.PATH ?? '').split(path.delimiter).filter(Boolean);
  const endings = process.platform === 'win32' ? ['', ...(process.env.PATHEXT ?? '.EXE;.CMD').split(';')] : [''];
  return folders.some((folder) => endings.some((ending) => isProgram(path.join(folder, program + ending))));
}

export function isProgram(file: string): boolean {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}
