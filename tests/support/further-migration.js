// Preloaded into a server process, makes it the next release: one with a further migration.
import { register } from 'tsx/esm/api';

register({ tsconfig: false });
const { MIGRATIONS } = await import('../../server/runs/database/migrations.ts');

MIGRATIONS.push(async (database) => {
  await database.schema.alterTable('runs').addColumn('label', 'text').execute();
  await database.updateTable('runs').set({ label: 'migrated' }).execute();
  if (!process.env.FAIL_HALFWAY) return;
  await database.deleteFrom('events').execute();
  if (process.env.FAIL_HALFWAY === 'kill') process.kill(process.pid, 'SIGKILL');
  throw new Error('The second half went wrong.');
});
