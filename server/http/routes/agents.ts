import { agentPresets } from '../../services/agent/presets.ts';
import { answers, type Routes } from './shapes.ts';

export const agentRoutes: Routes = (app) => {
  app.openapi(
    {
      method: 'get',
      path: '/api/agents',
      summary: 'The known coding agents, and which of them are on PATH',
      responses: answers('{agents}'),
    },
    (context) => context.json({ agents: agentPresets() }),
  );
};
