import path from 'node:path';
import type { AgentPreset } from '../../../types/build.js';
import type { AgentSettings } from '../../../types/settings.js';
import { isInstalled } from '../processes/is-installed.ts';

const PRESETS = [
  { name: 'Copilot CLI', command: ['copilot', '--acp', '--stdio'], npm: '@github/copilot' },
  { name: 'Claude Code', command: ['claude-agent-acp'], npm: '@agentclientprotocol/claude-agent-acp' },
  { name: 'Codex', command: ['codex-acp'], npm: '@agentclientprotocol/codex-acp' },
  { name: 'Gemini CLI', command: ['gemini', '--acp'], npm: '@google/gemini-cli' },
  { name: 'OpenCode', command: ['opencode', 'acp'], npm: 'opencode-ai' },
];

/** The known ACP agents. None is run to find out whether it is there. */
export function agentPresets(): AgentPreset[] {
  return PRESETS.map(({ name, command, npm }) => ({
    name,
    command,
    found: isInstalled(command[0] ?? ''),
    hint: `npm install -g ${npm}`,
  }));
}

/** How the screen names an agent. Arguments are left out, since one may be a key. */
export function describeAgent({ command: [program = ''] }: AgentSettings): string {
  const { name, base } = path.parse(program);
  return PRESETS.find(({ command }) => command[0] === name)?.name ?? base;
}
