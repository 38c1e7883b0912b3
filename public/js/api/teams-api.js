/** @import { TeamsActions } from '../../../types/teams.js' */
import { request } from './http.js';

/** @type {TeamsActions} */
export const teamsActions = {
  status: () => request('/api/teams'),
  signIn: (method) => request('/api/teams/sign-in', { method: 'POST', body: { method } }),
  cancelSignIn: () => request('/api/teams/sign-in/cancel', { method: 'POST' }),
  signOut: () => request('/api/teams/sign-out', { method: 'POST' }),
};
