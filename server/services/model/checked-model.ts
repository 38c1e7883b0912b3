import { z, type ZodType } from 'zod';
import type { Tokens } from '../../../types/records.js';
import { describeIssues } from '../../settings.ts';
import { parseJson } from '../../text.ts';
import { fence } from './fence.ts';
import { doesNotFit, modelError } from './model-errors.ts';
import type { Model, Question } from './model.ts';
import { estimateTokens } from './token-estimate.ts';

export interface Prompt {
  instructions: string;
  material: string;
  jsonSchema: Record<string, unknown>;
  /** What the context leaves for the reply, in tokens. */
  room: number;
  signal: AbortSignal;
}

export interface Reply {
  text: string;
  ending: 'complete' | 'truncated' | 'refused';
  tokens: Tokens;
}

/** All that an adapter has to provide: text for text. */
export interface Adapter extends Pick<Model, 'engine' | 'contextTokens'> {
  send(prompt: Prompt): Promise<Reply>;
}

const LEAST_ROOM = 128;

/** Makes a model of an adapter: describes the schema, validates the reply, and asks once for a repair. */
export function checkedModel({ engine, contextTokens, send }: Adapter): Model {
  async function ask<Answer>({ schema, signal, onTokens, ...question }: Question<Answer>): Promise<Answer> {
    const instructions = withSchema(question.instructions, schema);
    const roomAfter = (material: string): number => contextTokens - estimateTokens(instructions + material);

    async function replyTo(material: string): Promise<string> {
      const room = roomAfter(material);
      // Checked here, because Ollama would drop the start of the question and answer the rest.
      if (room < LEAST_ROOM) throw doesNotFit({ engine, contextTokens });
      const { text, ending, tokens } = await send({ instructions, material, jsonSchema: toJson(schema), room, signal });
      onTokens(tokens);
      if (ending === 'truncated') throw modelError('model-truncated', `The answer of ${engine} was cut off.`);
      if (ending === 'refused') throw modelError('model-refused', `${engine} refused to answer.`);
      return text;
    }

    const text = await replyTo(question.material);
    const first = readAnswer(text, schema);
    if ('answer' in first) return first.answer;

    const repair = `${question.material}\n\nYour last reply could not be used: ${first.flaw}. Reply again, with only JSON that fits the schema.`;
    const withReply = `${repair}\n${fence('last-reply', text)}`;
    const second = readAnswer(
      await replyTo(roomAfter(withReply) > 2 * estimateTokens(text) + LEAST_ROOM ? withReply : repair),
      schema,
    );
    if ('answer' in second) return second.answer;
    throw modelError('model-invalid-answer', `${engine} twice gave an answer that could not be used: ${second.flaw}.`);
  }
  return { engine, contextTokens, ask };
}

/** The tokens that a question leaves for its material and its answer together. */
export function roomFor(model: Model, instructions: string, schema: ZodType): number {
  return model.contextTokens - estimateTokens(withSchema(instructions, schema));
}

/** llama.cpp enforces a schema without showing it to the model, and some servers ignore it. */
function withSchema(instructions: string, schema: ZodType): string {
  return `${instructions}\n\nReply with one JSON object that fits this schema, and nothing else:\n${JSON.stringify(toJson(schema))}`;
}

function toJson(schema: ZodType): Record<string, unknown> {
  const { $schema, ...jsonSchema } = z.toJSONSchema(schema);
  return jsonSchema;
}

function readAnswer<Answer>(text: string, schema: ZodType<Answer>): { answer: Answer } | { flaw: string } {
  // Some chat templates open the <think> block themselves, so only its end is certain to show.
  const spoken = text.replace(/^[\s\S]*?<\/think>/, '');
  const fenced = /```(?:json)?([\s\S]*)```/i.exec(spoken)?.[1] ?? '';
  const braced = spoken.slice(spoken.indexOf('{'), spoken.lastIndexOf('}') + 1);
  const value = [text, fenced, braced].map(parseJson).find((parsed) => parsed !== undefined);
  if (value === undefined) return { flaw: 'it is not valid JSON' };
  const checked = schema.safeParse(value);
  return checked.success ? { answer: checked.data } : { flaw: describeIssues(checked.error) };
}
