import type { Kysely } from 'kysely';
import { explained, ExplainedError, messageOf } from '../../errors.ts';
import { backUpBeforeMigration, backupFolder } from './backups.ts';
import { databaseNewer, explainDatabaseFailure } from './errors.ts';
import { MIGRATIONS, type Schema } from './migrations.ts';

/** Backs the database up and brings it to the current format, all or nothing. */
export async function migrate<Tables>(database: Kysely<Tables>, file: string): Promise<void> {
  await (database as unknown as Schema).transaction().execute(async (transaction) => {
    await transaction.schema
      .createTable('format')
      .ifNotExists()
      .addColumn('version', 'integer', (column) => column.notNull())
      .execute();
    // Read under the write lock, since another process may have just migrated it.
    const rows = await transaction.selectFrom('format').select('version').execute();
    const format = Math.max(0, ...rows.map(({ version }) => version));
    if (format > MIGRATIONS.length) throw databaseNewer(file, format, MIGRATIONS.length);
    if (format > 0 && format < MIGRATIONS.length) backUp(file, format);

    for (const [index, migration] of MIGRATIONS.entries()) {
      const version = index + 1;
      if (version <= format) continue;
      await migration(transaction).catch((cause: unknown) => {
        throw explained(cause) ?? migrationFailed(file, version, cause);
      });
      await transaction.insertInto('format').values({ version }).execute();
    }
  });
}

function backUp(file: string, format: number): void {
  try {
    backUpBeforeMigration(file, format);
  } catch (cause) {
    const reason = explainDatabaseFailure(cause, file);
    if (explained(reason)?.code === 'database-damaged') throw reason;
    const message = `The database was not upgraded, because it could not be backed up first: ${messageOf(cause)}`;
    throw new ExplainedError('backup-failed', message, {
      remedy: `Nothing was changed. Make sure that ${backupFolder(file)} can be written, then start Meetloop again.`,
      fault: 'unavailable',
      cause,
    });
  }
}

function migrationFailed(file: string, version: number, cause: unknown): ExplainedError {
  return new ExplainedError('migration-failed', `Could not bring ${file} to format ${version}: ${messageOf(cause)}`, {
    remedy: 'Nothing was changed. Go back to the Meetloop that you used before, and report this.',
    cause,
  });
}
