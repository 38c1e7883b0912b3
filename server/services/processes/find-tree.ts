import { spawnSync } from 'node:child_process';
import fs from 'node:fs';

/** A child that leads its own process group, and all that it started. */
export interface Tree {
  pid: number;
  /** A variable in the child's environment, which its descendants inherit wherever they go. */
  mark: string;
  /** When it started, by the system's own clock. Nothing older can belong to it. */
  since: number;
}

interface Entry {
  pid: number;
  parent: number;
  group: number;
  since: number;
  isZombie: boolean;
}

const HAS_PROC = process.platform === 'linux';

export function treeOf(pid: number, mark: string): Tree {
  return { pid, mark, since: HAS_PROC ? (readEntry(String(pid))?.since ?? 0) : 0 };
}

/** The living members: the group, those `known` from an earlier look, the marked (on Linux), and their descendants. */
export function findTree({ pid, mark, since }: Tree, known: number[] = []): number[] {
  const entries = listProcesses().filter((entry) => !entry.isZombie && entry.since >= since);
  const members = new Set(
    entries
      .filter((entry) => entry.group === pid || known.includes(entry.pid) || isMarked(entry.pid, mark))
      .map((entry) => entry.pid),
  );
  for (const member of members) {
    for (const entry of entries) if (entry.parent === member) members.add(entry.pid);
  }
  return [...members];
}

/** A tree for each process group that holds a marked process. Only Linux shows their environments. */
export function markedTrees(mark: string): Tree[] {
  if (!HAS_PROC) return [];
  const marked = listProcesses().filter((entry) => !entry.isZombie && isMarked(entry.pid, mark));
  return [...new Set(marked.map(({ group }) => group))].map((pid) => ({ pid, mark, since: 0 }));
}

function listProcesses(): Entry[] {
  if (HAS_PROC) return fs.readdirSync('/proc').flatMap((name) => (/^\d+$/.test(name) && readEntry(name)) || []);
  const listing = spawnSync('/bin/ps', ['-axo', 'pid=,ppid=,pgid=,stat='], { encoding: 'utf8', env: {} });
  return [...String(listing.stdout).matchAll(/(\d+) +(\d+) +(\d+) +(\S)/g)].map(([, pid, parent, group, state]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    since: 0,
    isZombie: state === 'Z',
  }));
}

function readEntry(pid: string): Entry | null {
  const stat = readProc(`${pid}/stat`);
  if (!stat) return null;
  // The program's name comes first, in brackets, and may itself hold spaces and brackets.
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const [state, parent, group] = fields;
  return {
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
    since: Number(fields[19]),
    isZombie: state === 'Z',
  };
}

function isMarked(pid: number, mark: string): boolean {
  return HAS_PROC && readProc(`${pid}/environ`).includes(`${mark}=`);
}

/** Empty for a process that has just ended, or is someone else's. */
function readProc(file: string): string {
  try {
    return fs.readFileSync(`/proc/${file}`, 'latin1');
  } catch {
    return '';
  }
}
