import fs from 'node:fs';
import path from 'node:path';
import { vi } from 'vitest';
import { tempFolder } from './folders.js';

const VARIABLES = ['GH_TOKEN', 'GITHUB_TOKEN', 'GH_ENTERPRISE_TOKEN', 'GITHUB_ENTERPRISE_TOKEN', 'GH_HOST'];

/**
 * For Meetloop in the test's own process: hides this machine's tokens and git settings, and puts a scripted `gh`
 * first on PATH, which knows `logins` (tokens by host). Undo it with `vi.unstubAllEnvs()`.
 */
export function useGitHubEnv(env = {}, logins = {}) {
  const folder = tempFolder();
  const log = path.join(folder, 'calls');
  const answers = Object.entries(logins).map(([host, token]) => `[ "$4" = "${host}" ] && echo "${token}" && exit`);
  const script = [
    '#!/bin/sh',
    `echo "$*" >> "${log}"`,
    // Like the real one, it prefers a variable to a stored login.
    'for token in "$GH_ENTERPRISE_TOKEN" "$GH_TOKEN"; do [ -n "$token" ] && echo "$token" && exit; done',
    ...answers,
    'echo "no oauth token found" >&2; exit 1',
  ];
  fs.writeFileSync(log, '');
  fs.writeFileSync(path.join(folder, 'gh'), script.join('\n'), { mode: 0o755 });
  for (const name of VARIABLES) vi.stubEnv(name, undefined);
  const clean = { PATH: folder + path.delimiter + process.env.PATH, HOME: folder, GIT_CONFIG_NOSYSTEM: '1' };
  for (const [name, value] of Object.entries({ ...clean, ...env })) vi.stubEnv(name, value);
  return { ghCalls: () => fs.readFileSync(log, 'utf8').split('\n').filter(Boolean) };
}
