import { pageFitter } from './fit-page.ts';
import { fitElement, fitRegion, type Fit } from './fit-place.ts';
import { COMPUTED, fold, shownText, type Passage, type ShownText } from './passage.ts';
import { readPassages } from './read-passages.ts';
import type { Place } from './read-place.ts';

export interface SourceFile {
  path: string;
  text: string;
  passages: Passage[];
  /** Set when passages show wording that is kept in a translation file. */
  translated?: boolean;
  /** Set when nothing is seen to use the file, so that its wording may never be shown. */
  doubtful?: boolean;
}

/** One place in the source where wording is shown. */
export interface Sighting {
  file: SourceFile;
  passage: Passage;
  start: number;
  end: number;
  /** The whole passage, as it reads. */
  shown: string;
  /** Where it starts and ends in `shown`. */
  span: [number, number];
  /** False when it is part of a longer label or sentence. */
  whole: boolean;
  sameCase: boolean;
  /** True when markup or a computed value lies within it. */
  split: boolean;
  /** Whether it is on the page named. */
  pageFit: Fit;
  /** Whether it is on the page, in the region and in the kind of element named. */
  fit: Fit;
}

const WORD = new RegExp(String.raw`[\p{L}\p{N}${COMPUTED}]`, 'u');

export function readSourceFile(path: string, text: string): SourceFile {
  let passages: Passage[] | undefined;
  return {
    path,
    text,
    get passages(): Passage[] {
      return (passages ??= readPassages(path, text));
    },
  };
}

/** Every place where product files show `wording` as words of their own. With null, every passage. */
export function findWording(files: SourceFile[], wording: string | null, place: Place): Sighting[] {
  const fitPage = pageFitter(files, place.page);
  const wanted = wording === null ? null : fold(wording);
  // Scanning is the costly part, so a file that lacks the wording's longest word is passed over.
  const longest = (wanted?.match(/[a-z\d]+/gi) ?? []).sort((a, b) => b.length - a.length)[0] ?? '';
  const clue = new RegExp(`${longest}|&shy;|\u00ad`, 'i');
  return files
    .filter(({ text, translated }) => translated || clue.test(text))
    .flatMap((file) =>
      file.passages
        .filter((passage) => clue.test(textOf(file, passage)))
        .flatMap((passage) => {
          const shown = readCached(file, passage);
          return spansOf(shown, wanted).flatMap(([from, to]): Sighting[] => {
            const [first, last] = [shown.origins[from], shown.origins[to - 1]];
            const sameCase = wanted === null || shown.text.slice(from, to) === wanted;
            // Outside markup, a word in another case is more likely a value that code uses.
            if (
              !first ||
              !last ||
              (!sameCase && passage.tags.length === 0 && passage.syntax !== 'html' && !wanted.includes(' '))
            )
              return [];
            const pageFit = fitPage(file);
            const fits = [pageFit, fitRegion(passage, place, file), fitElement(passage, place)];
            if ((passage.syntax === 'unknown' && !passage.rendered) || file.doubtful) fits.push('maybe');
            return [
              {
                file,
                passage,
                start: first.start,
                end: last.end,
                shown: shown.text,
                span: [from, to],
                whole: !WORD.test(shown.text.slice(0, from) + shown.text.slice(to)),
                sameCase,
                split: first.piece !== last.piece || first.piece.shows !== undefined,
                pageFit,
                fit: fits.includes('no') ? 'no' : fits.includes('maybe') ? 'maybe' : 'yes',
              },
            ];
          });
        }),
    );
}

/** The line, from 1, that holds an offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line += 1;
  return line;
}

/** Such as `index.html:12 and about.html:9`. */
export function listPlaces(sightings: Sighting[]): string {
  const places = [...new Set(sightings.map(({ file, start }) => `${file.path}:${lineAt(file.text, start)}`))];
  const listed = places.length > 4 ? [...places.slice(0, 3), `${places.length - 3} more places`] : places;
  return new Intl.ListFormat('en-GB').format(listed);
}

const readings = new WeakMap<Passage, string>();

/** A passage as it reads. Most have no entity or escape, and need not be decoded a character at a time. */
export function textOf(file: SourceFile, passage: Passage): string {
  const known = readings.get(passage);
  if (known !== undefined) return known;
  const written = passage.pieces.map(({ start, end, shows }) => shows ?? file.text.slice(start, end)).join('');
  const text = /[&\\\u00ad]/.test(written) ? shownText(file.text, passage).text : fold(written).trim();
  readings.set(passage, text);
  return text;
}

/** Origins cost an object for each character, so they are worked out again only for a passage that matches. */
function readCached(file: SourceFile, passage: Passage): ShownText {
  const text = textOf(file, passage);
  let origins: ShownText['origins'] | undefined;
  return {
    text,
    get origins(): ShownText['origins'] {
      return (origins ??= shownText(file.text, passage).origins);
    },
  };
}

function spansOf(shown: ShownText, wanted: string | null): [number, number][] {
  const { text } = shown;
  if (wanted === null) return text ? [[0, text.length]] : [];
  if (!text.toLowerCase().includes(wanted.toLowerCase())) return [];
  const pattern = new RegExp(wanted.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi');
  const meetsMarkup = (index: number): boolean => shown.origins[index - 1]?.piece !== shown.origins[index]?.piece;
  return [...text.matchAll(pattern)].flatMap(({ index: from }): [number, number][] => {
    const to = from + wanted.length;
    const [before, after] = [text.slice(0, from), text.slice(to)];
    // A hyphen, dot, slash or at sign joins it to a longer word, a number, an address or a URL.
    const starts = meetsMarkup(from) || !/(?:[\p{L}\p{N}_][-.'@,]?|\/|:\/\/\S*)$/u.test(before.slice(-200));
    const ends = meetsMarkup(to) || !/^[-.@/,']?[\p{L}\p{N}_]/u.test(after);
    return starts && ends ? [[from, to]] : [];
  });
}
