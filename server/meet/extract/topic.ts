import { stemmer } from 'stemmer';
import { STOP_WORDS } from './words/subjects.ts';

/** The stems of the words that say what a text is about. */
export type Topic = Set<string>;

export function topicOf(text: string): Topic {
  const words = text.toLowerCase().match(/\p{L}{2,}|\d+/gu) ?? [];
  return new Set(words.filter((word) => !STOP_WORDS.has(word)).map(stemmer));
}

export function sharedCount(a: Topic, b: Topic): number {
  let count = 0;
  for (const stem of a) if (b.has(stem)) count += 1;
  return count;
}

/** Bounds the work for a word that a long meeting uses throughout. */
const MOST_RECENT = 30;

/** Finds earlier items by topic, however long ago, without comparing every pair. */
export class TopicIndex<Item> {
  #byStem = new Map<string, Item[]>();

  add(item: Item, topic: Topic): void {
    for (const stem of topic) {
      const items = this.#byStem.get(stem) ?? [];
      if (items.at(-1) !== item) items.push(item);
      this.#byStem.set(stem, items.slice(-MOST_RECENT));
    }
  }

  related(topic: Topic): Item[] {
    return [...new Set([...topic].flatMap((stem) => this.#byStem.get(stem) ?? []))];
  }
}
