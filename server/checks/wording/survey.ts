import { findWording, type Sighting, type SourceFile } from './find-wording.ts';
import { kindsOf } from './fit-place.ts';
import { fold } from './passage.ts';
import type { WordingChange } from './read-change.ts';

/** What the source shows of a wording change, wherever that is; each sighting says whether it fits the place named. */
export interface Survey {
  old: Sighting[];
  wanted: Sighting[];
  /** When only the new wording is given: the text of each element that could be the one meant. */
  targets: Sighting[];
}

export function surveyWording(files: SourceFile[], change: WordingChange): Survey {
  const { from, to } = change;
  const onlyCaseChanges = from !== null && to !== null && fold(from).toLowerCase() === fold(to).toLowerCase();
  const find = (wording: string | null): Sighting[] =>
    wording === null ? [] : findWording(files, wording, change).filter(({ sameCase }) => sameCase || !onlyCaseChanges);
  const [old, wanted] = [find(from), find(to)];
  return {
    // "Sign up" is not left over in "Sign up free", nor has "Sign up" arrived while "Sign up free" stands.
    old: old.filter((sighting) => !wanted.some((other) => covers(other, sighting))),
    wanted: wanted.filter((sighting) => !old.some((other) => covers(other, sighting))),
    targets: change.intent === 'reword' && change.element ? findTargets(files, change) : [],
  };
}

/** Whether the markup around a sighting bears out words such as "signup" in "the signup button". */
export function fitsQualifier({ passage, shown }: Sighting, qualifier: string): boolean {
  const names = passage.tags.flatMap(({ name, attributes }) => [name, ...Object.values(attributes)]);
  const around = [...names, shown].join(' ').toLowerCase().replace(/[-_]/g, '');
  return qualifier.split(' ').every((word) => around.includes(word.replaceAll('-', '')));
}

function covers(outer: Sighting, inner: Sighting): boolean {
  return outer.passage === inner.passage && outer.span[0] <= inner.span[0] && outer.span[1] >= inner.span[1];
}

function findTargets(files: SourceFile[], change: WordingChange): Sighting[] {
  const targets = findWording(files, null, change).filter(
    ({ passage, fit }) =>
      fit !== 'no' &&
      kindsOf(passage).some((kind) => kind === change.element) &&
      (passage.attribute === null || passage.attribute === 'value' || passage.attribute === 'placeholder'),
  );
  return change.qualifier ? targets.filter((target) => fitsQualifier(target, change.qualifier ?? '')) : targets;
}
