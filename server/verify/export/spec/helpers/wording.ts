import { labelOf } from '../../../../checks/phrases.ts';

/** Matches a whole label, whatever its case, its kind of quotes and dashes, and the arrows around it. */
export function whole(wording: string): RegExp {
  const around = String.raw`[\s\x22\x27←→↗‹›«»\x3c\x3e·•|.,:;*]*`;
  return new RegExp(`^${around}${patternOf(labelOf(wording))}${around}$`, 'iu');
}

/** Matches whole words: "$12" is not in "$12.50", nor "free" in "gluten-free". Not where they are part of `unless`. */
export function words(wording: string, unless = ''): RegExp {
  const [label, longer] = [labelOf(wording), labelOf(unless)];
  const letter = String.raw`[\p{L}\p{N}]`;
  const joint = String.raw`[\-\x27’.@]`;
  const start = /^[\p{L}\p{N}]/u.test(label) ? `(?<!${letter}${joint}?)` : '';
  const end = /[\p{L}\p{N}]$/u.test(label) ? String.raw`(?!${joint}?${letter}|,\d)` : '';
  const at = longer.indexOf(label);
  const other = at < 0 ? '' : `(?!(?<=${patternOf(longer.slice(0, at))})${patternOf(longer.slice(at))})`;
  return new RegExp(start + other + patternOf(label) + end, 'iu');
}

function patternOf(label: string): string {
  // Quotes and ">" are written by number because they would end a Playwright selector.
  return label.replace(/[^\p{L}\p{N}]/gu, (mark) => {
    if (mark === ' ') return String.raw`\s+`;
    const number = `\\u{${mark.codePointAt(0)?.toString(16)}}`;
    const alike = { "'": '‘’', '"': '“”', '-': '‐‑–—' }[mark];
    return alike ? `[${number}${alike}]` : number;
  });
}
