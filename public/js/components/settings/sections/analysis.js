/** @import { Editor } from '../../../../../types/settings.js' */
/** @import { Section, SectionContext } from '../../../../../types/settings-screen.js' */
import { selectField } from '../choices.js';
import { fieldPair, numberField } from '../fields.js';
import { sectionForm } from '../section-form.js';

/** @type {Record<Editor, string>} */
const EDITORS = { vscode: 'VS Code', cursor: 'Cursor', zed: 'Zed', idea: 'IntelliJ IDEA' };

/** @type {Section} */
export const analysisSection = {
  id: 'analysis',
  title: 'Analysis',
  purpose: 'Where cited lines open, and how much one requirement may take.',
  build,
};

/** @type {(context: SectionContext) => HTMLElement} */
function build({ view: { settings }, actions }) {
  const editor = selectField({ path: 'editor', label: 'Editor', options: EDITORS, value: settings.editor });
  const steps = numberField({
    path: 'analysis.maxSteps',
    label: 'Steps per requirement',
    value: settings.analysis?.maxSteps,
    placeholder: '8',
    hint: 'How often a model may search or read more.',
    min: 1,
    max: 50,
  });
  const tokens = numberField({
    path: 'analysis.maxTokens',
    label: 'Tokens per requirement',
    value: settings.analysis?.maxTokens,
    placeholder: '60000',
    hint: 'What a model is sent and writes, over all steps.',
    min: 1000,
  });
  const seconds = numberField({
    path: 'analysis.timeoutSeconds',
    label: 'Seconds per requirement',
    value: settings.analysis?.timeoutSeconds,
    placeholder: '300',
    hint: 'After this the row fails, and can be retried.',
    min: 1,
    max: 3600,
    fractions: true,
  });
  return sectionForm({
    content: [editor.element, fieldPair(steps, tokens), fieldPair(seconds)],
    fields: () => [steps, tokens, seconds],
    save: () =>
      actions.saveSettings((saved) => ({
        ...saved,
        editor: editor.value(),
        analysis: { maxSteps: steps.number(), maxTokens: tokens.number(), timeoutSeconds: seconds.number() },
      })),
  }).element;
}
