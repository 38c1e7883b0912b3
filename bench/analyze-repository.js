import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { execa } from 'execa';
import { BlobReader, listTree } from '../server/services/git/objects.ts';

/** @typedef {{ name: string, content: Buffer }} Source */

const FILES = 1000;

/**
 * The files at a repository's HEAD.
 * @param {string} root
 * @returns {Promise<Source[]>}
 */
export async function committedSources(root) {
  const { files } = await listTree(root, 'HEAD', []);
  const reader = new BlobReader(root);
  const sources = files.map(async ({ path, blob }) => ({ name: path, content: await reader.read(blob) }));
  return Promise.all(sources).finally(() => reader.close());
}

/**
 * A thousand real source files, taken evenly from installed packages that ship their source unbundled.
 * @returns {Source[]}
 */
export function installedSources() {
  const modules = fileURLToPath(new URL('../node_modules', import.meta.url));
  const names = ['eslint/lib', 'zod/src', 'ai/src', 'execa/lib', 'mammoth/lib', 'jszip/lib'].flatMap((folder) =>
    fs
      .readdirSync(path.join(modules, folder), { recursive: true, encoding: 'utf8' })
      .filter((name) => /\.[jt]s$/.test(name))
      .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`)
      .sort(),
  );
  const share = Math.min(1, FILES / names.length);
  return names
    .filter((_, position) => Math.floor((position + 1) * share) > Math.floor(position * share))
    .map((name) => ({ name, content: fs.readFileSync(path.join(modules, name)) }));
}

/**
 * Commits copies of the sources to a new repository. Each copy ends differently, so that none shares another's blobs.
 * @param {string} root
 * @param {Source[]} sources
 * @param {number} copies
 * @returns {Promise<string>}
 */
export async function makeRepository(root, sources, copies) {
  /** @type {Buffer[]} */
  const stream = [Buffer.from('commit refs/heads/main\ncommitter Bench <bench@example.com> 0 +0000\ndata 5\nStart\n')];
  for (let copy = 0; copy < copies; copy += 1) {
    const ending = Buffer.from('\n'.repeat(copy));
    for (const { name, content } of sources) {
      const header = `M 100644 inline ${JSON.stringify(`part${copy}/${name}`)}\ndata ${content.length + copy}\n`;
      stream.push(Buffer.from(header), content, ending);
    }
  }
  await execa('git', ['init', '-q', '-b', 'main', root]);
  await execa('git', ['-c', 'core.compression=1', 'fast-import', '--quiet'], {
    cwd: root,
    input: Buffer.concat(stream),
  });
  return root;
}
