import type { Transcript } from '../../../types/records.js';
import { readAmendments } from './amendments.ts';
import { findCandidates } from './candidates.ts';
import type { Extraction, Finding } from './extraction.ts';
import { loadTagger } from './language.ts';
import { shortlist } from './ranking.ts';
import { mergeRepeats } from './repeats.ts';
import { hearReplies } from './replies.ts';
import { applyRetractions, findRetractions } from './retractions.ts';
import { readSentences } from './sentences.ts';
import { standAlone } from './standalone.ts';
import { summarise } from './summary.ts';
import type { Proposal, Talk } from './talk.ts';
import { Wordings } from './wording.ts';

/** Extracts requirements from an English transcript, offline, by rules and word lists. */
export async function extractBuiltIn(transcript: Transcript): Promise<Extraction> {
  const talk = await readTalk(transcript);
  const candidates = readAmendments(findCandidates(talk), talk);
  const retractions = findRetractions(candidates, talk);
  const answered = hearReplies(candidates, talk, new Set(retractions.map(({ sentence }) => sentence)));
  const proposals = mergeRepeats(standAlone(answered, talk), talk);
  applyRetractions(proposals, retractions);
  const findings = shortlist(proposals, talk)
    .sort((a, b) => a.sentence.index - b.sentence.index)
    .map((proposal) => toFinding(proposal, talk));
  return { findings, summary: summarise(findings, proposals.length - findings.length) };
}

async function readTalk({ turns, participants }: Transcript): Promise<Talk> {
  const wordings = new Wordings();
  const names = new Set(participants.flatMap((name) => name.toLowerCase().match(/\p{L}{2,}/gu) ?? []));
  return { sentences: readSentences(turns, wordings), wordings, names, tag: await loadTagger() };
}

function toFinding({ text, status, sentence, support }: Proposal, { wordings }: Talk): Finding {
  const others = support.toSorted((a, b) => a.index - b.index).map(({ quote }) => quote);
  return {
    text: wordings.show(`${text.charAt(0).toUpperCase()}${text.slice(1)}.`),
    status,
    quotes: [...new Set([sentence.quote, ...others])],
  };
}
