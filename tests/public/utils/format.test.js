import { expect, test } from 'vitest';
import { formatAgo, formatDate, formatDuration, formatTimestamp } from '../../../public/js/utils/format.js';

test('a moment in a meeting reads as in a player', () => {
  expect([0, 67.9, 3847].map(formatTimestamp)).toEqual(['0:00', '1:07', '1:04:07']);
});

test('a duration is never rounded up into the next unit', () => {
  expect([40, 999, 59_999, 185_000].map(formatDuration)).toEqual(['< 0.1 s', '0.9 s', '59 s', '3 min 5 s']);
});

test('a date keeps its day, and other wording is left as written', () => {
  expect(formatDate('2026-03-14')).toContain('14');
  expect(formatDate('Sprint 12')).toBe('Sprint 12');
});

test('recent times are told from now', () => {
  expect(formatAgo('2026-03-14T10:00:00Z', Date.parse('2026-03-14T10:05:30Z'))).toBe('5 min ago');
});
