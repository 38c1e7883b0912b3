import fs from 'node:fs';
import { findTree, type Tree } from '../processes/find-tree.ts';

export interface Listener {
  port: number;
  isLoopback: boolean;
}

const LISTENING = '0A';
// 127.x.x.x, also mapped into IPv6, and ::1, as /proc writes them: each 32-bit word with its lowest byte first.
const LOOPBACK = /^((0{16}FFFF0000)?[0-9A-F]{6}7F|0{24}01000000)$/;

/** The TCP ports on which a child and its descendants listen. Null where the system does not tell. */
export function listenersOf(tree: Tree): Listener[] | null {
  const rows = ['tcp', 'tcp6'].flatMap((table) =>
    orElse(() => fs.readFileSync(`/proc/net/${table}`, 'latin1').split('\n'), []),
  );
  if (rows.length === 0) return null;
  const open = new Set(findTree(tree).flatMap(openFiles));
  return rows.flatMap((row) => {
    const fields = row.trim().split(/\s+/);
    if (fields[3] !== LISTENING || !open.has(`socket:[${fields[9]}]`)) return [];
    const [address = '', port = ''] = fields[1]?.split(':') ?? [];
    return [{ port: Number.parseInt(port, 16), isLoopback: LOOPBACK.test(address) }];
  });
}

function openFiles(pid: number): string[] {
  const folder = `/proc/${pid}/fd`;
  return orElse(() => fs.readdirSync(folder), []).map((name) => orElse(() => fs.readlinkSync(`${folder}/${name}`), ''));
}

/** Processes and their files come and go while they are read. */
function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
