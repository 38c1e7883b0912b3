/** The text as it is written after other words. An acronym keeps its capitals. */
export function midSentence(text: string): string {
  return text.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}
