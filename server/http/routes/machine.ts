// What the page needs to know about this installation and this machine.
import { z } from '@hono/zod-openapi';
import { agentPresets } from '../../services/agent/presets.ts';
import { listFolders } from '../../services/folders.ts';
import { resolvePath } from '../../settings.ts';
import { serverInfo } from '../../workflow/capabilities.ts';
import { findMeetings } from '../../workflow/meetings.ts';
import { answers, type Routes } from './shapes.ts';

export const machineRoutes: Routes = (app, workspace) => {
  app.openapi(
    {
      method: 'get',
      path: '/api/info',
      summary: 'What is set up',
      responses: answers('Engines, recent repositories and hints', 'ServerInfo'),
    },
    async (context) => context.json(await serverInfo(workspace)),
  );

  app.openapi(
    {
      method: 'get',
      path: '/api/folders',
      summary: 'List the folders in a folder',
      request: { query: z.object({ path: z.string().max(4096).optional() }) },
      responses: answers('And which of them are repositories', 'FolderListing'),
    },
    async (context) => context.json(await listFolders(resolvePath(context.req.valid('query').path || '~'))),
  );

  app.openapi(
    {
      method: 'get',
      path: '/api/meetings',
      summary: 'Find meetings by name',
      request: { query: z.object({ name: z.string().max(1024).default('') }) },
      responses: answers('Best match first', { meetings: ['MeetingMatch'] }),
    },
    async (context) =>
      context.json({ meetings: await findMeetings(workspace.configuration, context.req.valid('query').name) }),
  );

  app.openapi(
    {
      method: 'get',
      path: '/api/agents',
      summary: 'The known coding agents, and which of them are on PATH',
      responses: answers('One for each', { agents: ['AgentPreset'] }),
    },
    (context) => context.json({ agents: agentPresets() }),
  );
};
