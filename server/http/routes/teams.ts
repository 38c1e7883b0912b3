// Signing in to Microsoft Teams. Every route answers with the status, which never holds a token.
import { z } from '@hono/zod-openapi';
import { requireTeams, teamsOf, teamsStatus } from '../../services/teams/teams.ts';
import { answers, jsonBody, type Routes } from './shapes.ts';

const responses = answers('With the prompt while signing in, and the account once signed in', 'TeamsStatus');

export const teamsRoutes: Routes = (app, { configuration }) => {
  app.openapi({ method: 'get', path: '/api/teams', summary: 'Who is signed in to Teams', responses }, (context) =>
    context.json(teamsStatus(configuration)),
  );

  app.openapi(
    {
      method: 'post',
      path: '/api/teams/sign-in',
      summary: 'Start signing in to Teams',
      request: { body: jsonBody(z.object({ method: z.enum(['browser', 'device-code']) })) },
      responses,
    },
    async (context) => {
      await requireTeams(configuration).account.signIn(context.req.valid('json').method);
      return context.json(teamsStatus(configuration));
    },
  );

  app.openapi(
    { method: 'post', path: '/api/teams/sign-in/cancel', summary: 'Stop signing in', responses },
    (context) => {
      teamsOf(configuration)?.account.cancelSignIn();
      return context.json(teamsStatus(configuration));
    },
  );

  app.openapi({ method: 'post', path: '/api/teams/sign-out', summary: 'Forget the sign-in', responses }, (context) => {
    teamsOf(configuration)?.account.signOut();
    return context.json(teamsStatus(configuration));
  });
};
