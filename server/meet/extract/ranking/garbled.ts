/** Signs that a sentence was not finished, or was not meant as a decision. */
const SIGNS = [
  // The stump of a word
  /(?<![\w'-])(?:[b-hj-z]|th|wh|sh)(?![\w'-])/,
  // An article with no noun
  /\b(?:the|an?|our|your) (?:the|an?|our|we|it|is|to|of|and|in|at|if)\b/,
  // A fresh start: "it's gonna have to be it's gonna be"
  /\b([\w']+ \w+)(?: \S+){0,4} \1\b/i,
  // A broken end
  / (?:to|can|could|will|would|not|for|with|at)$/,
  // Options that are still being weighed, or talk to the room
  /\b(?:or|if|whether|I|me|my|you|your)\b/i,
];

/** Whether a line from rambling talk is too broken or unsure to pass for an agreed requirement. */
export function isGarbled(text: string): boolean {
  return SIGNS.some((sign) => sign.test(text));
}
