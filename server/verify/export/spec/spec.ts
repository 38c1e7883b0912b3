import type { Check, CheckResult } from '../../../../types/checks.js';
import { isAction, isUniversal } from '../../../checks/sentence.ts';
import { oneLine } from '../../../text.ts';
import type { Row, Trace } from '../trace.ts';
import { assertionCode, subjectCode } from './assertion-code.ts';
import { gatherHelpers, namesIn } from './gather-helpers.ts';
import { literal, locatorCode } from './locator-code.ts';
import { stepCode } from './step-code.ts';

const INTRODUCTION = `// Acceptance tests exported from Meetloop: one for each requirement that the meeting agreed.
// Run them against your Playwright config's baseURL, or: BASE_URL=http://localhost:3000 npx playwright test
// What only a person can judge is skipped with the reason, and never passes.`;

const SETTINGS = `test.describe.configure({ mode: "parallel", timeout: 120_000 });
test.use({
  viewport: { width: 1280, height: 800 },
  contextOptions: { reducedMotion: "reduce" },
  ...(process.env.BASE_URL && { baseURL: process.env.BASE_URL }),
});`;

/** A Playwright Test file that runs the requirements' checks without Meetloop. */
export function toSpec({ rows, title }: Pick<Trace, 'rows' | 'title'>): string {
  const tests = block(`test.describe(${literal(oneLine(title))}, () => {`, rows.flatMap(testCode).slice(1), '});');
  const code = [SETTINGS, tests.join('\n')];
  const helpers = gatherHelpers(code.join('\n'));
  // Functions are hoisted, so they can follow the tests; classes and constants are not.
  const hoisted = helpers.filter((source) => !/^(const|class) /m.test(source));
  const body = [...helpers.filter((source) => !hoisted.includes(source)), ...code, ...hoisted].join('\n\n');
  return `${INTRODUCTION}\n${importsOf(body)}\n\n${body}\n`;
}

function importsOf(body: string): string {
  const used = namesIn(body);
  const types = ['Locator', 'Page', 'Request'].filter((name) => used.has(name)).map((name) => `type ${name}`);
  const names = [...(used.has('expect') ? ['expect'] : []), 'test as base', ...types];
  const axe = used.has('AxeBuilder') ? 'import { AxeBuilder } from "@axe-core/playwright";\n' : '';
  return `${axe}import { ${names.join(', ')} } from "@playwright/test";`;
}

function testCode({ requirement, plan, result }: Row): string[] {
  const name = literal(`${requirement.id}: ${oneLine(requirement.text)}`);
  const checks = plan && !plan.stale ? plan.checks : [];
  const seen = result && !result.stale ? result.checks : [];
  // Meetloop knows of doubts, such as near-miss wording, that a locator would take for a pass or a failure.
  const runnable = [...checks.entries()].filter(([index]) => seen[index]?.verdict !== 'review');
  const reasons = [
    ...(checks.length === 0 ? ['No automatic check covers this requirement.'] : []),
    ...seen.flatMap(({ verdict, sentence, observed }) => (verdict === 'review' ? `${sentence} ${observed}` : [])),
    ...(checks.length > 0 && plan?.uncovered.length ? [`A person needs to check: ${plan.uncovered.join('; ')}.`] : []),
  ];
  const lines = [
    ...runnable.flatMap(([index, check]) => checkCode(check, seen[index])),
    ...(reasons.length > 0 ? [`test.fixme(true, ${literal(reasons.join(' '))});`] : []),
  ];
  return ['', ...block(`test(${name}, ${runnable.length > 0 ? 'async ({ check })' : '()'} => {`, lines, '});')];
}

function checkCode(check: Check, seen: CheckResult | undefined): string[] {
  const [start, end] = check.tentative ? ['tentative(', ')'] : ['', ''];
  return block(`await check(${literal(check.sentence)}, ${start}async (page) => {`, bodyCode(check, seen), `}${end});`);
}

function bodyCode({ steps: [{ pages }, ...steps], assertion }: Check, seen: CheckResult | undefined): string[] {
  const lines = [...steps.flatMap(stepCode), ...assertionCode(assertion)];
  const on = (path: string): string[] => [`await open(page, ${literal(path)});`, ...lines];
  const known = seen?.page && /^\/(?![/\\])/.test(seen.page) ? seen.page : undefined;
  if (pages.kind === 'path') return on(pages.path);
  const acts = steps.some(isAction);
  // After a click, the page that decided may not be the one that was opened.
  const opened = acts ? undefined : known;
  if (pages.kind === 'named') return opened ? on(opened) : [`await openNamed(page, ${literal(pages.name)});`, ...lines];
  if (pages.kind === 'every') return block('await onEveryPage(page, async () => {', lines, '});');
  if (acts || assertion.kind === 'url') return on('/');

  const subject = subjectCode(assertion);
  if (isUniversal(assertion) || !subject) {
    const some = assertion.kind === 'attribute' ? [`await somewhere(${locatorCode(assertion.element)});`] : [];
    return block('await onEveryPage(page, async () => {', [...some, ...lines], '}, { whereFound: true });');
  }
  return opened && seen?.verdict === 'pass'
    ? on(opened)
    : [`await openPageWith(page, async () => ${subject});`, ...lines];
}

function block(opening: string, lines: string[], closing: string): string[] {
  return [opening, ...lines.map((line) => line && `  ${line}`), closing];
}
