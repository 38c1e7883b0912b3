import type { Quote } from '../../types/records.js';

/** Each passage once, where it first came. */
export function distinctQuotes(quotes: Quote[]): Quote[] {
  return [...new Map(quotes.map((quote) => [`${quote.turn} ${quote.text}`, quote])).values()];
}
