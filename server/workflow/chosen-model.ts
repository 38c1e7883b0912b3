import type { SettingsView } from '../../types/api.js';
import { describeModel, offeredKeys } from '../services/model/describe-model.ts';
import type { Model } from '../services/model/model.ts';
import type { Configuration, Settings } from '../settings.ts';
import { BUILT_IN } from '../text.ts';

/** The model that the user chose, if any. Nothing is sent until it is asked something. */
export async function chosenModel({ model }: Settings): Promise<Model | null> {
  if (!model) return null;
  const { openModel } = await import('../services/model/open-model.ts');
  return openModel(model);
}

export function modelEngine({ model }: Settings): string {
  return model ? describeModel(model).engine : BUILT_IN;
}

export function transcriptDestination({ model }: Settings): string {
  return model
    ? describeModel(model).destination
    : 'Transcripts are read by the built-in engine and stay on this machine.';
}

export function settingsView({ settings, settingsFile }: Configuration): SettingsView {
  return {
    settings,
    file: settingsFile,
    transcriptDestination: transcriptDestination(settings),
    offeredKeys: offeredKeys(),
  };
}
