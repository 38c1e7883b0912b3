const WORDS_A_SECOND = 2.5;
const SPEAKERS = ['Ada Okafor', 'Ben Ruiz', 'Chen Wei', 'Dana Novak'];
const AREAS = 'billing search profile checkout invoice report calendar inbox signup archive booking catalogue'.split(
  ' ',
);
const PARTS = 'filter banner table chart tooltip sidebar counter preview badge dialog summary timeline legend'.split(
  ' ',
);
const TALK = [
  'Um, I was looking at the AREA page yesterday and the PART took ages to load.',
  'So the the PART came up twice in the support tickets, uh, mostly from the larger accounts.',
  'Do you know how many people actually open the AREA PART?',
  'It was about a third of them when we last measured, but that was before the AREA release.',
  'I mean, it depends on what they were doing with the PART in the first place.',
  'They told us that the AREA numbers were, um, kind of hard to follow.',
  'Yeah.',
  'Mm-hmm.',
  'Right, okay.',
  'Sorry, you cut out for a second there.',
];
const REQUESTS = [
  'We need to add a PART to the AREA page.',
  'Uh, maybe we could move the PART above the AREA list?',
  'The AREA PART should load in under two seconds.',
  "So let's remove the PART from the AREA screen, because nobody uses it.",
];
const REPLIES = [
  'Yes, agreed.',
  'Sounds good.',
  "No, I don't think that's worth it.",
  "Let's park that.",
  'Hmm, not sure.',
];

/**
 * A spoken software meeting as WebVTT, the same on every call. About one remark in ten asks for something.
 * @param {number} hours
 * @returns {string}
 */
export function generateMeeting(hours) {
  let seed = 1;
  /** @type {(below: number) => number} */
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  /** @type {(choices: string[]) => string} */
  const oneOf = (choices) => choices[random(choices.length)] ?? '';
  /** @type {(seconds: number) => string} */
  const stamp = (seconds) => new Date(seconds * 1000).toISOString().slice(11, 23);
  const cues = ['WEBVTT'];
  for (let time = 0; time < hours * 3600;) {
    for (const line of random(10) === 0 ? [oneOf(REQUESTS), oneOf(REPLIES)] : [oneOf(TALK)]) {
      const text = line.replace('AREA', oneOf(AREAS)).replace('PART', oneOf(PARTS));
      const end = time + text.split(' ').length / WORDS_A_SECOND;
      cues.push(`${stamp(time)} --> ${stamp(end)}\n<v ${oneOf(SPEAKERS)}>${text}</v>`);
      time = end;
    }
  }
  return `${cues.join('\n\n')}\n`;
}
