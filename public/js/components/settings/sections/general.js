/** @import { Section, SectionContext } from '../../../../../types/settings-screen.js' */
import { fieldPair, numberField, textField } from '../fields.js';
import { sectionForm } from '../section-form.js';

/** @type {Section} */
export const generalSection = { id: 'general', title: 'General', purpose: 'How Meetloop uses this machine.', build };

/** @type {(context: SectionContext) => HTMLElement} */
function build({ view, actions }) {
  const browser = textField({
    path: 'browser',
    label: 'Browser path',
    value: view.settings.browser,
    placeholder: 'Found automatically',
    hint: 'The Chrome, Chromium or Edge that Verify uses.',
  });
  const concurrency = numberField({
    path: 'concurrency',
    label: 'Concurrency',
    value: view.settings.concurrency,
    hint: 'How many requirements a stage works on at once.',
    needed: 'Give a whole number from 1 to 32.',
    min: 1,
    max: 32,
  });
  return sectionForm({
    content: [browser.element, fieldPair(concurrency)],
    fields: () => [browser, concurrency],
    save: () =>
      actions.saveSettings((settings) => ({
        ...settings,
        browser: browser.text(),
        concurrency: concurrency.number() ?? settings.concurrency,
      })),
  }).element;
}
