import type { Check, Plan } from '../../../../types/checks.js';
import type { Requirement } from '../../../../types/records.js';
import type { AnalysisBudget } from '../../../../types/settings.js';
import { ExplainedError, messageOf } from '../../../errors.ts';
import { fence } from '../../../services/model/fence.ts';
import type { Line } from '../../../services/model/fit-material.ts';
import type { Model } from '../../../services/model/model.ts';
import { takeSteps } from '../../../services/model/take-steps.ts';
import { withTimeout } from '../../../services/with-timeout.ts';
import { oneLine } from '../../../text.ts';
import type { Explorer } from '../../explore/explorer.ts';
import { LOOK_INSTRUCTIONS, lookSchema, PROPOSAL_INSTRUCTIONS, proposalsSchema } from './prompts.ts';
import { toSteps } from './to-draft.ts';
import { vetProposals } from './vet-proposals.ts';

export interface ModelPlanning {
  model: Model;
  requirement: Pick<Requirement, 'text'>;
  /** Null when there is no site to look at. */
  explorer: Explorer | null;
  budget?: Partial<AnalysisBudget>;
  signal: AbortSignal;
}

const DEFAULT_BUDGET: AnalysisBudget = { maxSteps: 4, maxTokens: 40_000, timeoutSeconds: 300 };
const LONGEST_LINE = 200;
const MOST_LINKS = 30;

/** The model planner: a model looks at the site and proposes checks, and code decides what they are worth. */
export function planWithModel(planning: ModelPlanning): Promise<Pick<Plan, 'checks' | 'uncovered' | 'tokens'>> {
  const { model, requirement, explorer } = planning;
  const { timeoutSeconds: seconds, maxSteps, maxTokens } = { ...DEFAULT_BUDGET, ...planning.budget };
  const late = new ExplainedError('planning-timeout', `Planning the checks took more than ${seconds} seconds.`, {
    remedy: 'Retry, or allow more time in Settings.',
  });

  return withTimeout({ seconds, signal: planning.signal, late }, async (signal) => {
    const { conclusion, shown, tokens } = await takeSteps({
      model,
      brief: fence('requirement', requirement.text),
      opening: await show(explorer, [{ kind: 'open', pages: { kind: 'site' } }], signal),
      step: { instructions: LOOK_INSTRUCTIONS, schema: lookSchema },
      conclusion: { instructions: PROPOSAL_INSTRUCTIONS, schema: proposalsSchema },
      async take({ note, tool, page, steps }) {
        if (tool === 'conclude') return null;
        const asked = [page, ...steps.map(({ action, name }) => `${action} ${name}`)].join(', ');
        const summary = `${oneLine(note, 240)} Then: look at ${oneLine(asked, 160)}`;
        return { summary, lines: await show(explorer, toSteps({ page, steps }), signal) };
      },
      budget: { maxSteps: explorer ? maxSteps : 0, maxTokens },
      signal,
    });
    const seen = [...shown].map(({ text }) => text).filter((text) => /^\s*- /.test(text));
    return { ...vetProposals(conclusion.checks, requirement.text, seen), tokens };
  });
}

/** A page for the model to read, or why it cannot be shown. */
async function show(explorer: Explorer | null, steps: Check['steps'] | null, signal: AbortSignal): Promise<Line[]> {
  if (!explorer) return [{ text: 'The site is not running. Plan from the requirement alone.' }];
  if (!steps) return [{ text: 'That cannot be done. Give a path on this site, and all that each step needs.' }];
  try {
    const { path, title, snapshot, links } = await explorer.look(steps);
    const paths = [...new Set(links.map((link) => link.path))].slice(0, MOST_LINKS);
    return [
      { text: oneLine(`Page ${path}, titled: ${title}`, LONGEST_LINE) },
      { text: oneLine(`It links to: ${paths.join(' ') || 'no other page'}`, 2 * LONGEST_LINE) },
      ...snapshot.split('\n').map((line) => ({ text: Array.from(line).slice(0, LONGEST_LINE).join('') })),
    ];
  } catch (error) {
    signal.throwIfAborted();
    return [{ text: `The page could not be shown: ${oneLine(messageOf(error), LONGEST_LINE)}` }];
  }
}
