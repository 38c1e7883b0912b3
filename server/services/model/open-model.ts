import type { ModelSettings } from '../../../types/settings.js';
import { checkedModel } from './checked-model.ts';
import { describeModel } from './describe-model.ts';
import type { Model } from './model.ts';

/** 4096 is what Ollama allows on most machines, and it cuts a longer prompt without saying so. */
const USUAL_CONTEXT: Record<ModelSettings['provider'], number> = {
  'openai-compatible': 4096,
  openai: 128_000,
  azure: 128_000,
  anthropic: 200_000,
};

/** Loads nothing and checks nothing until the first question, so it never throws. */
export function openModel(settings: ModelSettings): Model {
  return checkedModel({
    engine: describeModel(settings).engine,
    contextTokens: settings.contextTokens ?? USUAL_CONTEXT[settings.provider],
    async send(prompt) {
      const { sendPrompt } = await import('./send-prompt.ts');
      return sendPrompt(settings, prompt);
    },
  });
}
