// The built-in tracker: an epic for the meeting and one issue per gap, kept in the run's log.
import type { Plan } from '../../types/checks.js';
import type { Gap, Issue, Quote, Requirement, Result, Snapshot } from '../../types/records.js';
import { agreedIn } from '../runs/records.ts';
import { codeSpan, inertMarkdown } from '../services/inert.ts';
import { clock, oneLine, shortCommit } from '../text.ts';
import { failedChecks } from './failed-checks.ts';

export const EPIC_NUMBER = 1;
const TITLE_LENGTH = 120;
const PLACES_LISTED = 5;

export function writeEpic(run: Snapshot): Issue {
  const items = agreedIn(run).map(({ id, text }) => `- ${id}: ${inertMarkdown(text)}`);
  return {
    number: EPIC_NUMBER,
    url: '',
    title: oneLine(run.meeting?.title ?? run.name, TITLE_LENGTH),
    body: sections([
      ['', [inertMarkdown(run.meeting?.summary ?? '')]],
      ['Agreed', items],
    ]),
    gapId: null,
  };
}

export interface IssueFacts {
  number: number;
  requirement: Requirement;
  gap: Gap;
  plan: Plan | undefined;
  branch: string;
  result?: Result;
}

export function writeIssue({ number, requirement, gap, plan, branch, result }: IssueFacts): Issue {
  const places = gap.evidence
    .slice(0, PLACES_LISTED)
    .map(
      ({ path, startLine, endLine }) =>
        `- ${codeSpan(`${path}:${startLine}${endLine > startLine ? `-${endLine}` : ''}`)}`,
    );
  return {
    number,
    url: '',
    title: oneLine(requirement.text, TITLE_LENGTH),
    body: sections([
      ['', [`${inertMarkdown(requirement.text)} (${requirement.id}, part of #${EPIC_NUMBER})`]],
      ['What was said', [requirement.quotes.map(quoteLine).map(inertBlock).join('\n\n')]],
      ['The gap', [inertMarkdown(`${gap.currentState} ${gap.gap}`)]],
      [`Where to look, at ${shortCommit(gap.commit)}`, places],
      ['Acceptance checks', checkLines(plan).map(inertBlock)],
      ['What failed in the browser', failedChecks(result).map(inertBlock)],
      ['Branch', [`Commit to ${codeSpan(branch)}.`]],
    ]),
    gapId: requirement.id,
  };
}

export function checkLines(plan: Plan | undefined): string[] {
  return [
    ...(plan?.checks ?? []).map((check) => `- ${check.sentence}`),
    ...(plan?.uncovered ?? []).map((part) => `- A person reviews: ${part}`),
  ];
}

export function quoteLine({ speaker, start, text }: Quote): string {
  const source = [speaker, start === null ? null : clock(start)].filter(Boolean).join(', ');
  return `> ${oneLine(text)}${source ? ` (${source})` : ''}`;
}

/** Keeps the mark that makes a line a quote or an item. The rest of it is other people's words. */
function inertBlock(line: string): string {
  return line.slice(0, 2) + inertMarkdown(line.slice(2));
}

function sections(parts: [heading: string, lines: string[]][]): string {
  return parts
    .filter(([, lines]) => lines.some(Boolean))
    .map(([heading, lines]) => (heading ? `## ${heading}\n\n` : '') + lines.join('\n'))
    .join('\n\n');
}
