import type { ZodType } from 'zod';
import type { Tokens } from '../../../types/records.js';
import { ExplainedError } from '../../errors.ts';
import { roomFor } from './checked-model.ts';
import { fitMaterial, type Line, type Lookup } from './fit-material.ts';
import { doesNotFit } from './model-errors.ts';
import type { Model, Question } from './model.ts';
import { estimateTokens } from './token-estimate.ts';

type Prompt<Answer> = Pick<Question<Answer>, 'instructions' | 'schema'>;

export interface Inquiry<Step, Conclusion, Seen extends Line> {
  model: Model;
  /** What every question starts with, already fenced. It is never cut. */
  brief: string;
  /** What is known at the start, best first. */
  opening: Seen[];
  step: Prompt<Step>;
  conclusion: Prompt<Conclusion>;
  /** Runs the tool that a step names; null when the model is ready to conclude. */
  take(step: Step): Promise<Lookup<Seen> | null>;
  budget: { maxSteps: number; maxTokens: number };
  signal: AbortSignal;
}

export interface Outcome<Conclusion, Seen> {
  conclusion: Conclusion;
  /** The lines that were really sent. */
  shown: Set<Seen>;
  tokens: Tokens;
  /** The budget ended the steps, not the model. */
  cutShort: boolean;
}

const LONGEST_REPLY = 2048;
/** With fewer tokens than this for what was found, a model could only guess. */
const LEAST_ROOM = 400;

/** Lets a model use tools, one question a step, and then asks for its conclusion. It needs no tool calling. */
export async function takeSteps<Step, Conclusion, Seen extends Line>(
  inquiry: Inquiry<Step, Conclusion, Seen>,
): Promise<Outcome<Conclusion, Seen>> {
  const { model, brief, opening, budget, signal } = inquiry;
  const lookups: Lookup<Seen>[] = [];
  const shown = new Set<Seen>();
  const tokens = { input: 0, output: 0 };
  let left = budget.maxTokens;

  const free = ({ instructions, schema }: { instructions: string; schema: ZodType }): number =>
    roomFor(model, instructions, schema);
  const fixed = model.contextTokens - Math.min(free(inquiry.step), free(inquiry.conclusion)) + estimateTokens(brief);
  const roomWithin = (allowance: number): number => {
    const total = Math.min(allowance, model.contextTokens);
    return total - fixed - Math.min(LONGEST_REPLY, total / 4);
  };
  if (roomWithin(Infinity) < LEAST_ROOM) throw doesNotFit(model);

  function ask<Answer>(prompt: Prompt<Answer>, allowance: number): Promise<Answer> {
    signal.throwIfAborted();
    const fitted = fitMaterial(opening, lookups, roomWithin(allowance));
    for (const line of fitted.lines) shown.add(line);
    const onTokens = ({ input, output }: Tokens): void => {
      tokens.input += input;
      tokens.output += output;
      // Some servers count nothing, which must not make their questions free.
      left -= input + output || fixed + estimateTokens(fitted.text);
    };
    return model.ask({ ...prompt, material: `${brief}\n\n${fitted.text}`, signal, onTokens });
  }

  let ready = false;
  // A step may spend half of what is left, so that the conclusion can be shown as much.
  while (!ready && lookups.length < budget.maxSteps && roomWithin(left / 2) >= LEAST_ROOM) {
    const lookup = await inquiry.take(await ask(inquiry.step, left / 2));
    if (lookup) lookups.push(lookup);
    else ready = true;
  }
  if (roomWithin(left) < LEAST_ROOM / 2) {
    const message = `A budget of ${budget.maxTokens} tokens was not enough for ${model.engine} to conclude.`;
    throw new ExplainedError('model-budget', message, { remedy: 'Allow more tokens in Settings, then retry.' });
  }
  return { conclusion: await ask(inquiry.conclusion, left), shown, tokens, cutShort: !ready };
}
