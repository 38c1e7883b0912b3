import { SITE } from '../../support/library-site.js';
import { scriptedAgent } from '../../support/scripted-agent.js';

export const TRANSCRIPT = [
  'Bo: Change the "Apply" button to "Get a card".',
  'Asha: Agreed.',
  'Asha: The catalogue search must feel faster.',
  'Bo: Agreed.',
].join('\n');

/** Sets up an agent that asks permission, and then makes the meeting's first change to the library site. */
export async function useAskingAgent(page, link) {
  const write = { 'index.html': SITE['index.html'].replace('Apply', 'Get a card') };
  const { settings } = scriptedAgent({ steps: [{ ask: 'touch index.html', allowed: [{ write }] }] });
  const { origin, hash } = new URL(link);
  const headers = { Authorization: `Bearer ${hash.replace('#token=', '')}` };
  await page.request.put(`${origin}/api/settings`, { headers, data: { settings: { agent: settings } } });
}
