// Signing in to Microsoft Teams. No shape here ever holds a token.
import type { Problem } from './records.js';

export type SignInMethod = 'browser' | 'device-code';

/** What the user must do to finish signing in. */
export type SignInPrompt = { method: 'browser'; url: string } | { method: 'device-code'; url: string; code: string };

/** `GET /api/teams`, and the answer of every other Teams route. */
export type TeamsStatus =
  | { state: 'not-set-up' }
  /** `problem` is why the last sign-in failed or ended. */
  | { state: 'signed-out'; problem?: Problem }
  | { state: 'signing-in'; prompt: SignInPrompt }
  /** `problem` is why the last search could not read the calendar. */
  | { state: 'signed-in'; account: string; problem?: Problem };

export interface TeamsActions {
  status(): Promise<TeamsStatus>;
  signIn(method: SignInMethod): Promise<TeamsStatus>;
  cancelSignIn(): Promise<TeamsStatus>;
  signOut(): Promise<TeamsStatus>;
}
