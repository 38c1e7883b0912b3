// Run by the watchdog, when Meetloop has gone and left children behind.
import { endTree } from './end-tree.ts';
import type { Tree } from './find-tree.ts';

await Promise.all((JSON.parse(process.argv[2] ?? '[]') as Tree[]).map(endTree));
