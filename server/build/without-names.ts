import type { Snapshot } from '../../types/records.js';

interface Names {
  labels: string[];
  pattern: RegExp | null;
}

/** Parts of a speaker's label that name nobody. */
const NOT_A_NAME = /^(speaker|guest|unknown|external|the|and|dr|mr|ms|mrs)$/i;
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

// An epic asks once for each requirement, and finding the names reads them all.
const namesByRun = new WeakMap<Snapshot, Names>();

/**
 * Replaces the participants' names, whole or in part. A part must be capitalised or in a handle, so that Will does
 * not take "will" with him; `anyCase` is for titles, which may come from a file's name.
 */
export function withoutNames(run: Snapshot, text: string, anyCase = false): string {
  const names = namesByRun.get(run) ?? findNames(run);
  namesByRun.set(run, names);
  const { labels, pattern } = names;
  if (!pattern) return text;
  return text.replace(pattern, (found: string, at: number) => {
    const plainWord = /^\p{Ll}+$/u.test(found) && !labels.includes(found);
    const inHandle = /@\S*$/.test(text.slice(0, at)) || /^\S*@/.test(text.slice(at));
    return plainWord && !inHandle && !anyCase ? found : '[name]';
  });
}

function findNames(run: Snapshot): Names {
  const speakers = run.requirements.flatMap(({ quotes }) => quotes.flatMap(({ speaker }) => speaker ?? []));
  const labels = [...new Set([...(run.meeting?.participants ?? []), ...speakers])];
  const parts = labels.flatMap((label) => label.replace(/\(.*?\)/g, '').match(/\p{L}[\p{L}\p{M}'’-]+/gu) ?? []);
  const names = [...labels, ...parts].filter((name) => name.length > 1 && !NOT_A_NAME.test(name));
  if (names.length === 0) return { labels, pattern: null };

  const patterns = names
    .sort((one, other) => other.length - one.length)
    .map((name) => {
      const literal = name.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
      return UNSPACED.test(name) ? literal : `(?<!\\p{L})${literal}(?!\\p{L})`;
    });
  return { labels, pattern: new RegExp(patterns.join('|'), 'giu') };
}
