// Data folders to break, and real server processes on them.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { apiClient } from './api-client.js';
import { tempFolder, writeFiles } from './folders.js';
import { meetloop, startServerProcess } from './meetloop.js';

export const canLimitFileSize = spawnSync('prlimit', ['--version']).status === 0;

/** To a process, a limit on the size of its files is a full disk that needs no root. Its children inherit it. */
export function limitFileSize(pid, bytes) {
  execFileSync('prlimit', ['--pid', `${pid}`, `--fsize=${bytes}:`]);
}

/** Its browser points nowhere, unless `settings` name one. */
export function dataFolder(settings = {}) {
  const data = tempFolder();
  return writeFiles(data, { 'settings.json': JSON.stringify({ browser: path.join(data, 'no-browser'), ...settings }) });
}

export async function serveFolder(data, env) {
  const server = await startServerProcess([], { data, env });
  const output = { stderr: '' };
  server.child.stderr.on('data', (chunk) => (output.stderr += chunk));
  return { ...server, ...apiClient(server), output };
}

/** For a server that is expected to refuse: `{code, stdout, stderr}`. */
export function failToServe(data, env) {
  return meetloop(['serve', '--port', '0', '--no-open'], { data, env });
}

/** The rows that one statement returns. */
export function query(file, sql) {
  const sqlite = new DatabaseSync(file, { timeout: 10_000 });
  try {
    return sqlite.prepare(sql).all();
  } finally {
    sqlite.close();
  }
}

/** Unlike `query`, it leaves no statement behind that would keep the connection open until it is collected. */
export function execute(file, sql) {
  const sqlite = new DatabaseSync(file, { timeout: 10_000 });
  try {
    sqlite.exec(sql);
  } finally {
    sqlite.close();
  }
}

export function digestOf(file) {
  return createHash('sha256').update(fs.readFileSync(file)).digest('hex');
}

export function backupsIn(data) {
  const folder = path.join(data, 'backups');
  return fs.existsSync(folder) ? fs.readdirSync(folder).map((name) => path.join(folder, name)) : [];
}

export function copyOf(folder) {
  const copy = tempFolder();
  fs.cpSync(folder, copy, { recursive: true });
  return copy;
}
