import type { Step } from '../../../../types/checks.js';
import { literal, locatorCode, patternCode } from './locator-code.ts';

export function stepCode(step: Step): string[] {
  const act = (action: string): string[] => [
    `await ${'element' in step && step.element ? `(await one(${locatorCode(step.element)}))` : 'page.keyboard'}.${action};`,
    'await settle(page);',
  ];
  switch (step.kind) {
    case 'open':
      if (step.pages.kind === 'named') return [`await openNamed(page, ${literal(step.pages.name)});`];
      return [`await open(page, ${literal(step.pages.kind === 'path' ? step.pages.path : '')});`];
    case 'click':
      return act('click()');
    case 'fill':
      return act(`fill(${literal(step.value)})`);
    case 'select':
      return [
        `await choose(await one(${locatorCode(step.element)}), ${patternCode(step.option, 'whole')});`,
        'await settle(page);',
      ];
    case 'tick':
      return act(`setChecked(${literal(step.ticked)})`);
    case 'press':
      return act(`press(${literal(step.key)})`);
    case 'reload':
      return ['await page.reload();', 'await settle(page);'];
    case 'viewport':
      return [
        `await page.setViewportSize({ width: ${literal(step.width)}, height: ${literal(step.height)} });`,
        'await settle(page);',
      ];
  }
}
