import { ExplainedError } from '../../errors.ts';
import { oneLine } from '../../text.ts';
import { howItEnded, type Ending } from '../processes/ending.ts';

const REMEDIES = {
  'agent-signed-out':
    'Run the agent once in a terminal and sign in. If it needs a key that Meetloop also uses, name that variable in "agent.passEnv".',
  'agent-version-unsupported': 'Install a version of the agent that speaks protocol 1, or run it as a plain command.',
  'agent-silent': 'Check in Settings that the command starts the agent in ACP mode, or choose the plain protocol.',
  'agent-crashed': "Read the agent's log, check its command and protocol in Settings, then try again.",
  'agent-failed': "Read the agent's log, then try again.",
  'agent-refused': 'Reword the requirement, or give it to another agent or a developer.',
  'agent-stopped': "Try again, or split the requirement. If it happens again, raise the agent's own limits.",
};

export function agentError(code: keyof typeof REMEDIES, message: string): ExplainedError {
  return new ExplainedError(code, message, { remedy: REMEDIES[code] });
}

export function agentCrashed(name: string, { exitCode, tail }: Ending): ExplainedError {
  const lastWords = oneLine(tail.trim().slice(-400));
  return agentError(
    'agent-crashed',
    `${name} ${howItEnded(exitCode)} before it had finished${lastWords ? `: ${lastWords}` : '.'}`,
  );
}
