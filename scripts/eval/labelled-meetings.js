import fs from 'node:fs';
import path from 'node:path';
import { z } from 'zod';
import { readLabels } from './read-labels.js';

const span = z.object({ start: z.number(), end: z.number() });
const patterns = z.array(z.array(z.string()));
const goldSchema = z.union([
  z.object({ agreed: patterns, notAgreed: patterns.default([]) }),
  z.object({ decisions: z.array(z.object({ text: z.string(), spans: z.array(span) })) }),
]);
const SHAPES =
  '{"agreed": [[PATTERN]], "notAgreed": [[PATTERN]]} or {"decisions": [{"text", "spans": [{"start", "end"}]}]}';
const GOLD = '.gold.json';

/** @typedef {z.infer<typeof span>} Span */
/** @typedef {{ file: string, gold: z.infer<typeof goldSchema> }} LabelledMeeting */

/**
 * The transcripts of a folder that have a `NAME.gold.json` beside them.
 * @param {string} folder
 * @returns {LabelledMeeting[]}
 */
export function labelledMeetings(folder) {
  const isFolder = fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory();
  const names = isFolder ? fs.readdirSync(folder).sort() : [];
  const labels = names.filter((name) => name.endsWith(GOLD));
  if (labels.length === 0) {
    throw new Error(`${folder} holds no labelled meeting. Name a folder with a NAME${GOLD} beside each transcript.`);
  }
  return labels.map((label) => {
    const transcript = names.find((name) => path.parse(name).name + GOLD === label);
    if (!transcript) throw new Error(`${label} has no transcript beside it. Add one of the same name, or remove it.`);
    return { file: path.resolve(folder, transcript), gold: readLabels(path.join(folder, label), goldSchema, SHAPES) };
  });
}
