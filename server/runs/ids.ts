import { randomInt } from 'node:crypto';

// Ids end up in branch names and are read aloud: no look-alike characters, and no vowels to spell words with.
const ALPHABET = '23456789bcdfghjkmnpqrstvwxz';

export function newId(length = 8): string {
  return Array.from({ length }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');
}
