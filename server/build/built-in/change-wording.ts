import { lstat, readFile, realpath, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { decodeSource, type Source } from '../../checks/wording/decode-source.ts';
import { MAX_SOURCE_BYTES, roleOf } from '../../checks/wording/file-role.ts';
import { listPlaces, readSourceFile, type Sighting, type SourceFile } from '../../checks/wording/find-wording.ts';
import { readWordingChange } from '../../checks/wording/read-change.ts';
import { surveyWording } from '../../checks/wording/survey.ts';
import { codeOf } from '../../errors.ts';
import { git } from '../../services/git/git.ts';
import { chooseTargets, declined } from './choose-targets.ts';
import { escapeWording } from './escape-wording.ts';

interface Options {
  /** The root of a git worktree. */
  folder: string;
  prefix: string;
  requirement: string;
  signal: AbortSignal;
}

type EditableFile = SourceFile & Source;

/** The built-in agent. It makes an exact wording change and leaves it uncommitted, or declines and changes nothing. */
export async function changeWording({ folder, prefix, requirement, signal }: Options): Promise<{ summary: string }> {
  const change = readWordingChange(requirement);
  if (!change)
    throw declined('The built-in agent only changes exact wording, and this requirement does not quote any to change.');
  if (change.extra)
    throw declined(
      'This requirement asks for more than a change of wording, which is all that the built-in agent can do.',
    );
  if (change.intent === 'remove')
    throw declined(
      `Removing "${change.from}" changes the page's layout, and the built-in agent only replaces wording.`,
    );

  const files = await readProductFiles(folder, prefix, signal);
  const survey = surveyWording(files, change);
  const targets = chooseTargets(change, survey);
  const edits = files
    .map((file) => ({ file, own: targets.filter((target) => target.file === file) }))
    .filter(({ own }) => own.length > 0)
    .map(({ file, own }) => ({ file, content: Buffer.from(rewrite(file, own, change.to), file.encoding) }));

  signal.throwIfAborted();
  for (const { file, content } of edits) await writeFile(path.join(folder, file.path), content);

  const left = survey.old.filter((sighting) => sighting.fit !== 'no' && !targets.includes(sighting));
  const changed = `Changed "${change.from ?? targets[0]?.shown}" to "${change.to}" at ${listPlaces(targets)}.`;
  return {
    summary: left.length > 0 ? `${changed} Left alone, as it may be other text: ${listPlaces(left)}.` : changed,
  };
}

function rewrite(file: EditableFile, targets: Sighting[], wording: string): string {
  return targets
    .toSorted((a, b) => b.start - a.start)
    .reduce(
      (text, { start, end, passage }) => text.slice(0, start) + escapeWording(wording, passage, file) + text.slice(end),
      file.text,
    );
}

async function readProductFiles(folder: string, prefix: string, signal: AbortSignal): Promise<EditableFile[]> {
  const root = await realpath(folder);
  const tracked = (await git(root, ['ls-files', '-z'], { signal })).split('\0');
  const files: EditableFile[] = [];
  for (const name of new Set(tracked)) {
    if (!name || !name.startsWith(prefix) || roleOf(name.slice(prefix.length)) !== 'product') continue;
    signal.throwIfAborted();
    const source = await readOrdinaryFile(path.join(root, name));
    if (source) files.push(Object.assign(readSourceFile(name, source.text), source));
  }
  return files;
}

async function readOrdinaryFile(file: string): Promise<Source | null> {
  try {
    const stats = await lstat(file);
    // A symlink, here or in a folder above, could lead out of the worktree.
    if (!stats.isFile() || stats.size > MAX_SOURCE_BYTES || (await realpath(file)) !== file) return null;
    return decodeSource(await readFile(file));
  } catch (error) {
    // A sparse checkout tracks files that it does not hold.
    if (codeOf(error) === 'ENOENT') return null;
    throw error;
  }
}
