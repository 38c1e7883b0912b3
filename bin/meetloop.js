#!/usr/bin/env node
import { preload } from './preload.js';
import { requireNode } from './require-node.js';

requireNode();
const tsx = await import('tsx/esm/api').catch(() => {
  console.error('Meetloop\'s packages are not installed.\nRun "npm install" in its folder.');
  process.exit(1);
});
const args = process.argv.slice(2);
preload(args);
// Without `tsconfig: false`, tsx would pick up the tsconfig.json of whatever project the user stands in.
tsx.register({ tsconfig: false });

const { main } = await import('../server/cli/main.ts');
process.exitCode = await main(args);
