import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf, ExplainedError, messageOf } from '../errors.ts';

export interface Listening {
  url: string;
  stop(): Promise<void>;
}

/** Binds a server to loopback. Port 0 picks a free one. */
export async function listen(server: Server, port: number): Promise<Listening> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
  } catch (cause) {
    const busy = codeOf(cause) === 'EADDRINUSE';
    const message = busy ? `Port ${port} is already in use.` : `Could not listen on port ${port}: ${messageOf(cause)}`;
    throw new ExplainedError(busy ? 'port-busy' : 'port-refused', message, {
      remedy: `${busy ? 'Stop the program that uses it, or choose' : 'Choose'} another with --port N; --port 0 picks a free one.`,
      fault: 'input',
      cause,
    });
  }
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    stop: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        server.closeAllConnections();
      }),
  };
}
