import { openDatabase } from '../../server/runs/database/database.ts';
import { RunStore } from '../../server/runs/run-store.ts';
import { batches } from './events.js';

/**
 * Fills a data folder with one run that has all its events, and some that have only their first.
 * @param {string} data
 * @param {number} freshRuns
 * @returns {Promise<{ stored: string, fresh: string[] }>}
 */
export async function storeRuns(data, freshRuns) {
  const database = await openDatabase(data);
  try {
    const store = new RunStore(database);
    const transcript = { title: 'Load', date: null, participants: [], turns: [] };
    const create = () => store.create({ name: 'load.txt', repo: null, original: Buffer.from('-'), transcript });
    const stored = await create();
    await store.log.append({ runId: stored, events: batches().flat() });
    return { stored, fresh: await Promise.all(Array.from({ length: freshRuns }, create)) };
  } finally {
    await database.destroy();
  }
}
