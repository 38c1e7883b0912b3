import type { MeetingMatch } from '../../../types/api.js';
import type { Occurrence } from './calendar.ts';

const ID_PREFIX = 'teams:';
/** Room for every meeting of a daily series. */
const MOST_MATCHES = 100;

/** The occurrence with this id, or those with exactly this subject, or else those whose subjects hold every word. */
export function findOccurrences(occurrences: Occurrence[], name: string): Occurrence[] {
  if (isTeamsId(name)) return occurrences.filter(({ id }) => ID_PREFIX + id === name);
  const wanted = wordsOf(name);
  const matching = occurrences.filter(({ subject }) => {
    const words = wordsOf(subject);
    return wanted.every((word) => words.some((own) => own.startsWith(word)));
  });
  const exact = matching.filter(({ subject }) => wordsOf(subject).join(' ') === wanted.join(' '));
  return (exact.length > 0 ? exact : matching).slice(0, MOST_MATCHES);
}

export function isTeamsId(name: string): boolean {
  return name.startsWith(ID_PREFIX) && !/\s/.test(name);
}

export function toMatch({ id, subject, start }: Occurrence): MeetingMatch {
  return { id: ID_PREFIX + id, title: subject, date: new Date(start).toISOString(), source: 'teams' };
}

function wordsOf(text: string): string[] {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return plain.match(/[\p{L}\p{N}]+/gu) ?? [];
}
