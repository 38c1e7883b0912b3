import type { Amended } from './amendments.ts';
import { midSentence } from './mid-sentence.ts';
import type { Sentence } from './sentences.ts';
import type { Candidate, Talk } from './talk.ts';
import { sharedCount, topicOf } from './topic.ts';
import { quantitiesIn, withoutQuantities } from './values.ts';
import { PERSONS, PRONOUNS } from './words/subjects.ts';

/** How many sentences back the amount that is given up can lie. */
const REACH = 6;
const GIVES_WAY = /\b(?:fine|ok|okay|alright|all right|fair enough|then|in that case|let's say)\b/i;
const REPORTS = /\b(?:was|were|had|did|took|only|still|already|too|currently|now|but)\b|n't\b/i;

/** "Fine, links last a week": giving way, and saying again with another amount what was just discussed. */
export function readCompromise(sentence: Sentence, last: Candidate | undefined, talk: Talk): Amended | null {
  const { core, said, index, isQuestion } = sentence;
  const statement = core.replace(/^let's say (?:that )?/i, '');
  if (isQuestion || !GIVES_WAY.test(said.slice(0, said.length - statement.length))) return null;
  if (PERSONS.begins(statement) || PRONOUNS.begins(statement) || REPORTS.test(statement)) return null;
  const [amount] = quantitiesIn(statement);
  if (!amount || statement.startsWith(amount)) return null;
  const disputed = talk.sentences
    .slice(Math.max(index - REACH, 0), index)
    .filter((earlier) => differsInAmount(earlier.core, statement, amount));
  if (disputed.length === 0) return null;
  const text = `make sure ${midSentence(statement)}`;
  return { sentence, text, force: 'firm', ...(last && disputed.includes(last.sentence) && { amends: last }) };
}

/** The unit counts as a word in common: "keep drafts for ten days" and "drafts last thirty days". */
function differsInAmount(earlier: string, statement: string, amount: string): boolean {
  const topic = topicOf(earlier);
  return (
    quantitiesIn(earlier).some((other) => other !== amount) &&
    sharedCount(topicOf(withoutQuantities(statement)), topic) > 0 &&
    sharedCount(topicOf(statement), topic) >= 2
  );
}
