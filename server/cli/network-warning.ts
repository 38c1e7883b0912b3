import { BlockList, isIPv6 } from 'node:net';
import os from 'node:os';

/** What to tell someone whose server listens beyond loopback. `link` is its start-up link. */
export function networkWarning(host: string, link: string): string {
  const { port } = new URL(link);
  const everywhere = /^[0.:]+$/.test(host);
  const others = Object.values(everywhere ? os.networkInterfaces() : {})
    .flatMap((addresses) => addresses ?? [])
    .filter(({ internal, family }) => !internal && family === 'IPv4')
    .map(({ address }) => `From another machine, use ${address}${port && `:${port}`} in the link.`);
  return [
    `Warning: Meetloop is listening on ${host}, so other machines can reach it.`,
    'Whoever has the token can run commands here as you, and plain HTTP shows it to the network. An SSH tunnel is safer.',
    'Previews still open on this machine only.',
    ...others,
  ].join('\n');
}

export function isLoopback(address: string): boolean {
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  return loopback.check(address, isIPv6(address) ? 'ipv6' : 'ipv4');
}
