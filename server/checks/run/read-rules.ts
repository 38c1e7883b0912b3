import type axe from 'axe-core';
import type { Page } from 'playwright-core';
import type { SeenRules } from '../observation.ts';

const WCAG = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** Runs axe-core. It is evaluated, not added as a script, so a content security policy does not stop it. */
export async function readRules(tab: Page, rules: string[]): Promise<SeenRules> {
  const { default: engine } = await import('axe-core');
  const known = new Set(engine.getRules().map(({ ruleId }) => ruleId));
  const unknown = rules.filter((rule) => !known.has(rule));
  if (unknown.length > 0) return { breaches: [], undecided: [], passed: 0, unknown };

  await tab.evaluate(`${engine.source};null`);
  const runOnly: axe.RunOnly = rules.length > 0 ? { type: 'rule', values: rules } : { type: 'tag', values: WCAG };
  return tab.evaluate(async (only) => {
    const inPage = Reflect.get(window, 'axe') as typeof axe;
    const found = await inPage.run(document, { runOnly: only, iframes: false, preload: false, elementRef: true });
    return {
      breaches: found.violations.map(({ id, help, nodes }) => ({
        rule: id,
        help,
        count: nodes.length,
        selector: nodes[0]?.element ? window.meetloopProbe.selectorOf(nodes[0].element) : null,
      })),
      undecided: found.incomplete.map(({ id }) => id),
      passed: found.passes.length,
      unknown: [],
    };
  }, runOnly);
}
