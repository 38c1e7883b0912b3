import type { LanguageModel } from 'ai';
import type { ModelSettings } from '../../../types/settings.js';
import { fetchAtMost } from '../fetch-at-most.ts';
import { addressOf } from './describe-model.ts';

const KEY_HEADERS = ['authorization', 'api-key', 'x-api-key'];
const MOST_ANSWER_BYTES = 8 * 1024 * 1024;

/** Loads the one provider that is needed. It is always given a key and an address, or it would take them from the environment. */
export async function connect(settings: ModelSettings, key: string | null): Promise<LanguageModel> {
  const options = {
    baseURL: addressOf(settings),
    apiKey: key ?? 'none',
    fetch(address: string | URL | Request, request?: RequestInit): Promise<Response> {
      const headers = new Headers(request?.headers);
      if (key === null) for (const name of KEY_HEADERS) headers.delete(name);
      // A redirect would take the transcript and the key to a host that the user did not choose.
      return fetchAtMost(MOST_ANSWER_BYTES, address, { ...request, headers, redirect: 'manual' });
    },
  };
  switch (settings.provider) {
    case 'openai-compatible': {
      const { createOpenAICompatible } = await import('@ai-sdk/openai-compatible');
      return createOpenAICompatible({ ...options, name: 'compatible', supportsStructuredOutputs: true })(settings.name);
    }
    case 'openai': {
      const { createOpenAI } = await import('@ai-sdk/openai');
      return createOpenAI(options).chat(settings.name);
    }
    case 'azure': {
      const { createAzure } = await import('@ai-sdk/azure');
      // The Azure portal shows the bare endpoint, so that is what people paste.
      const baseURL = new URL(options.baseURL).pathname === '/' ? `${options.baseURL}/openai/v1` : options.baseURL;
      return createAzure({ ...options, baseURL }).chat(settings.name);
    }
    case 'anthropic': {
      const { createAnthropic } = await import('@ai-sdk/anthropic');
      return createAnthropic(options)(settings.name);
    }
  }
}
