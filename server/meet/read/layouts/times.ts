/** The source of a pattern for `m:ss` or `h:mm:ss`. */
export const CLOCK = String.raw`\d{1,3}:\d\d(?::\d\d)?(?:\.\d{1,3})?`;

const TIME = /^(-?)(\d{1,9}(?::\d{1,2}){0,2})(?:[.,](\d{1,20}))?(?:\s?([ap])m| ?s)?$/i;

/** Seconds from a clock or a plain number, or null if it is neither. */
export function secondsOf(time: string): number | null {
  const [, minus, clock, fraction = '0', half] = TIME.exec(time.trim()) ?? [];
  if (!clock) return null;
  const parts = clock.split(':').map(Number);
  if (half) parts.splice(0, 3, ((parts[0] ?? 0) % 12) + (/p/i.test(half) ? 12 : 0), parts[1] ?? 0, parts[2] ?? 0);
  const whole = parts.reduce((sum, part) => sum * 60 + part, 0);
  // Teams' unpadded clocks count milliseconds, so `0:0:4.40` is 4.040 seconds.
  const counted = /^\d:\d\d?:/.test(clock) && fraction.length < 3;
  const milliseconds = whole * 1000 + (counted ? Number(fraction) : Math.round(Number(`0.${fraction}`) * 1000));
  return (minus && milliseconds ? -milliseconds : milliseconds) / 1000;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const YEAR_FIRST = /(?<!\d)(?<year>\d{4})[-/](?<month>\d\d)[-/](?<day>\d\d)(?!\d)/;
const RECORDING_STAMP = /-(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)_\d{6}/;
const MONTH_FIRST = /\b(?<month>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})\b/i;
const DAY_FIRST = /\b(?<day>\d\d?)(?:st|nd|rd|th|\.)? (?<month>[a-z]{3,9})[.,]? (?<year>\d{4})\b/i;

/** The date in a line as `YYYY-MM-DD`. Null unless it is certain, which `01/02/2026` and `Mar 10` are not. */
export function certainDate(line: string): string | null {
  for (const pattern of [YEAR_FIRST, RECORDING_STAMP, MONTH_FIRST, DAY_FIRST]) {
    const { year, month = '', day } = pattern.exec(line)?.groups ?? {};
    const number = Number(month) || MONTHS.findIndex((name) => name.startsWith(month.toLowerCase())) + 1;
    const date = new Date(Date.UTC(Number(year), number - 1, Number(day)));
    if (date.getUTCMonth() === number - 1) return date.toISOString().slice(0, 10);
  }
  return null;
}
