import type { Problem } from '../../../types/records.js';
import type { TeamsSettings } from '../../../types/settings.js';
import type { SignInMethod, SignInPrompt, TeamsStatus } from '../../../types/teams.js';
import { toProblem } from '../../errors.ts';
import { openSession, type Session } from './entra.ts';
import { signedOut, signInRefusal } from './sign-in-refusals.ts';

/** As long as a device code lasts. */
const SIGN_IN_MS = 15 * 60_000;

/** Who is signed in to Teams. Tokens stay in memory, so they end with the server. */
export class Account {
  readonly #settings: TeamsSettings;
  #session: Session | null = null;
  #attempt: { cancel(): void; prompt?: SignInPrompt } | null = null;
  #problem: Problem | undefined;

  constructor(settings: TeamsSettings) {
    this.#settings = settings;
  }

  /** A new object for each sign-in, so that what was cached for one person is never shown to the next. */
  get session(): object | null {
    return this.#session;
  }

  status(): TeamsStatus {
    if (this.#attempt?.prompt) return { state: 'signing-in', prompt: this.#attempt.prompt };
    if (this.#session) return { state: 'signed-in', account: this.#session.username };
    return { state: 'signed-out', problem: this.#problem };
  }

  /** Resolves once there is a prompt to show. The status tells how it ends. */
  signIn(method: SignInMethod): Promise<void> {
    this.signOut();
    return new Promise((resolve, reject) => {
      const lifetime = new AbortController();
      const expiry = setTimeout(
        () => this.#end(signedOut('The sign-in was not finished in time.')),
        SIGN_IN_MS,
      ).unref();
      const cancel = (): void => {
        clearTimeout(expiry);
        lifetime.abort();
        resolve();
      };
      const show = (prompt: SignInPrompt): void => {
        this.#attempt = { cancel, prompt };
        resolve();
      };
      this.#attempt = { cancel };
      openSession(this.#settings, method, { show, signal: lifetime.signal })
        .then((session) => {
          if (!lifetime.signal.aborted) this.#session = session;
        })
        .catch((error: unknown) => {
          if (lifetime.signal.aborted) return;
          const refusal = signInRefusal(error);
          this.#problem = toProblem(refusal);
          reject(refusal);
        })
        .finally(() => {
          clearTimeout(expiry);
          if (!lifetime.signal.aborted) this.#attempt = null;
        });
    });
  }

  cancelSignIn(): void {
    this.#attempt?.cancel();
    this.#attempt = null;
  }

  signOut(): void {
    this.cancelSignIn();
    this.#session = null;
    this.#problem = undefined;
  }

  /** An access token for Graph, renewed when it is old or when `forceRefresh` asks. */
  async token(forceRefresh: boolean): Promise<string> {
    const session = this.#session;
    if (!session) throw signedOut();
    try {
      return await session.token(forceRefresh);
    } catch (error) {
      const refusal = signInRefusal(error);
      if (refusal.fault === 'unavailable') throw refusal;
      const ended = signedOut('Your Teams sign-in has ended.');
      if (session === this.#session) this.#end(ended);
      throw ended;
    }
  }

  #end(reason: Error): void {
    this.signOut();
    this.#problem = toProblem(reason);
  }
}
