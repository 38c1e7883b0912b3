#!/usr/bin/env node
const tsx = await import('tsx/esm/api').catch(() => {
  console.error('Meetloop\'s packages are not installed.\nRun "npm install" in its folder, or "npm start".');
  process.exit(1);
});
// Without `tsconfig: false`, tsx would pick up the tsconfig.json of whatever project the user stands in.
tsx.register({ tsconfig: false });

const { main } = await import('../server/cli/main.ts');
process.exitCode = await main(process.argv.slice(2));
