/** One transcript's content, and when it began, in milliseconds. */
export interface Part {
  start: number;
  text: string;
}

const TIME = String.raw`-?(?:\d+:)?-?\d+:-?\d+(?:\.-?\d+)?`;
/** With any blank lines after it, which the speakerless format puts before the speech. */
const TIMING = new RegExp(String.raw`^(${TIME}) *--> *(${TIME}).*\n*`, 'gm');

/** One WebVTT file from parts in order. Each part counts from zero, so later ones are moved to the first one's clock. */
export function joinCues(parts: Part[]): string {
  const origin = parts[0]?.start ?? 0;
  const bodies = parts.map(({ start, text }) => {
    const move = (time: string): string => formatTime(Math.max(0, start - origin + millisecondsOf(time)));
    return text
      .replace(/\r\n?/g, '\n')
      .trim()
      .replace(/^WEBVTT.*/, '')
      .replace(TIMING, (_line, from: string, to: string) => `${move(from)} --> ${move(to)}\n`)
      .trim();
  });
  return `${['WEBVTT', ...bodies].join('\n\n')}\n`;
}

/** Teams writes the fraction as an unpadded count of milliseconds: 4.40 is 4.040 s. */
function millisecondsOf(time: string): number {
  const [clock = '', fraction = '0'] = time.replaceAll('-', '').split('.');
  const seconds = clock.split(':').reduce((sum, field) => sum * 60 + Number(field), 0);
  return (time.includes('-') ? -1 : 1) * (seconds * 1000 + Number(fraction.slice(0, 3)));
}

function formatTime(milliseconds: number): string {
  return new Date(milliseconds).toISOString().slice(11, 23);
}
