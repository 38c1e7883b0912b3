// The settings file. server/settings.ts validates it and fills in the defaults.

export interface ModelSettings {
  provider: 'openai-compatible' | 'openai' | 'azure' | 'anthropic';
  /** For Azure, the deployment's name. */
  name: string;
  /** Needed for `openai-compatible` and `azure`. */
  baseUrl?: string;
  /** The environment variable that holds the key. Without it, no key is sent. */
  apiKeyEnv?: string;
  /** The model's context window. The default depends on the provider. */
  contextTokens?: number;
  /** For one request. */
  timeoutSeconds?: number;
}

export interface TeamsSettings {
  /** Of an app registration in Microsoft Entra. */
  clientId: string;
  tenant?: string;
  /** For a national cloud. */
  authorityUrl?: string;
  graphUrl?: string;
}

/** What one requirement's analysis may take. Steps and tokens apply to a model. */
export interface AnalysisBudget {
  maxSteps: number;
  maxTokens: number;
  timeoutSeconds: number;
}

export type Editor = 'vscode' | 'cursor' | 'zed' | 'idea';

export interface Settings {
  /** Where a meeting's name is looked up. */
  transcriptsFolder?: string;
  /** Path of Chrome, Chromium or Edge. */
  browser?: string;
  /** How many rows a stage works on at once. */
  concurrency: number;
  /** Where a citation's link opens. */
  editor?: Editor;
  analysis?: Partial<AnalysisBudget>;
  model?: ModelSettings;
  teams?: TeamsSettings;
}
