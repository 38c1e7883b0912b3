import { setTimeout as wait } from 'node:timers/promises';
import { generateText, Output, type LanguageModel } from 'ai';
import type { ModelSettings } from '../../../types/settings.js';
import type { Prompt, Reply } from './checked-model.ts';
import { explainFailure, retryDelay } from './failures.ts';
import { modelError } from './model-errors.ts';
import { connect } from './providers.ts';

const USUAL_TIMEOUT_SECONDS = 300;
/** Many hosted models refuse a request for more. */
const LONGEST_REPLY = 8192;

// The SDK would print these on standard output, which belongs to the command's own result.
globalThis.AI_SDK_LOG_WARNINGS = false;

/** One request through the AI SDK, repeated while the server says that it is busy. */
export async function sendPrompt(settings: ModelSettings, prompt: Prompt): Promise<Reply> {
  const key = keyOf(settings);
  const model = await connect(settings, key);
  const seconds = settings.timeoutSeconds ?? USUAL_TIMEOUT_SECONDS;
  for (let attempt = 1; ; attempt++) {
    const timeout = AbortSignal.timeout(Math.ceil(seconds * 1000));
    try {
      return await generate(model, settings, { ...prompt, signal: AbortSignal.any([prompt.signal, timeout]) });
    } catch (error) {
      prompt.signal.throwIfAborted();
      if (timeout.aborted) throw modelError('model-timeout', `${settings.name} did not answer within ${seconds} s.`);
      const delay = retryDelay(error, attempt);
      if (delay === null) throw explainFailure(error, settings, key);
      await wait(delay, undefined, { signal: prompt.signal });
    }
  }
}

function keyOf({ apiKeyEnv }: ModelSettings): string | null {
  if (!apiKeyEnv) return null;
  const key = process.env[apiKeyEnv]?.trim();
  if (key && /^[ -~]+$/.test(key)) return key;
  const flaw = key ? 'holds characters that no key has' : 'is not set';
  throw modelError('model-key-missing', `The variable ${apiKeyEnv}, which should hold the model's key, ${flaw}.`);
}

async function generate(model: LanguageModel, { provider }: ModelSettings, prompt: Prompt): Promise<Reply> {
  const isOpenAi = provider === 'openai' || provider === 'azure';
  const { text, finishReason, usage, response } = await generateText({
    model,
    system: prompt.instructions,
    prompt: prompt.material,
    // Sends the schema but leaves the reply as text, since the SDK's own parser gives up on a fence or a <think> block.
    output: {
      ...Output.text(),
      responseFormat: Promise.resolve({ type: 'json' as const, name: 'answer', schema: prompt.jsonSchema }),
    },
    // OpenAI's name for this limit depends on the model, which a deployment's name does not reveal.
    maxOutputTokens: isOpenAi ? undefined : Math.min(prompt.room, LONGEST_REPLY),
    // Hosted reasoning models reject a temperature; local servers default to one that is too high for copying quotes.
    temperature: provider === 'openai-compatible' ? 0.2 : undefined,
    maxRetries: 0,
    abortSignal: prompt.signal,
  });
  const refused = finishReason === 'content-filter' || /"refusal":"[^"]/.test(JSON.stringify(response.body ?? null));
  return {
    text,
    ending: refused ? 'refused' : finishReason === 'length' ? 'truncated' : 'complete',
    tokens: { input: usage.inputTokens ?? 0, output: usage.outputTokens ?? 0 },
  };
}
