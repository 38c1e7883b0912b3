import { z } from 'zod';
import type { DeployTargets } from '../../../types/verify.js';

const manifestSchema = z.object({ scripts: z.record(z.string(), z.unknown()), packageManager: z.string().optional() });

const MANAGERS = [
  { lock: 'pnpm-lock.yaml', name: 'pnpm', setup: 'pnpm install --frozen-lockfile' },
  { lock: 'yarn.lock', name: 'yarn', setup: 'yarn install --frozen-lockfile' },
  { lock: 'bun.lock', name: 'bun', setup: 'bun install --frozen-lockfile' },
  { lock: 'bun.lockb', name: 'bun', setup: 'bun install --frozen-lockfile' },
  { lock: 'package-lock.json', name: 'npm', setup: 'npm ci' },
  { lock: 'npm-shrinkwrap.json', name: 'npm', setup: 'npm ci' },
];

// Programs that are not listed, such as react-scripts and plain Node servers, are left to read PORT and HOST.
const FLAGS: [program: RegExp, flags: string][] = [
  [/^(vite|remix vite:dev)( |$)/, '--host 127.0.0.1 --port {port} --strictPort'],
  [/^next( |$)/, '--hostname 127.0.0.1 --port {port}'],
  [
    /^(astro|nuxt|nuxi|ng|gatsby|parcel|vitepress|docusaurus|react-router dev|vue-cli-service|webpack serve|webpack-dev-server)( |$)/,
    '--host 127.0.0.1 --port {port}',
  ],
  [/^http-server( |$)/, '-a 127.0.0.1 -p {port}'],
  [/^serve( |$)/, '--listen tcp://127.0.0.1:{port}'],
];

/** A way to start the app that this package.json describes. `files` are the names beside it, nearest first. */
export function suggestCommand(manifest: string, files: string[]): DeployTargets['suggestion'] {
  const { scripts, packageManager } = parse(manifest);
  const script = ['dev', 'start', 'serve'].find((name) => typeof scripts[name] === 'string');
  if (!script) return null;
  const locked = files.flatMap((file) => MANAGERS.filter(({ lock }) => lock === file))[0];
  const name = locked?.name ?? /^(pnpm|yarn|bun)@/.exec(packageManager ?? '')?.[1] ?? 'npm';
  const program = lastProgram(String(scripts[script]));
  const flags = FLAGS.find(([pattern]) => pattern.test(program))?.[1];
  // Only npm takes flags for itself unless they follow "--".
  const command = [name, 'run', script, flags && name === 'npm' && '--', flags].filter(Boolean).join(' ');
  return { command, setup: locked?.setup ?? `${name} install` };
}

/** Added flags reach only the last command of a script. */
function lastProgram(script: string): string {
  const last = script.split(/&&?|;/).at(-1) ?? '';
  return last.trim().replace(/^((cross-env|npx|\w+=\S*) +)+/, '');
}

function parse(manifest: string): z.infer<typeof manifestSchema> {
  try {
    return manifestSchema.parse(JSON.parse(manifest.replace(/^\uFEFF/, '')));
  } catch {
    return { scripts: {} };
  }
}
