/** @import { GitHubStatus } from '../../../../../types/build.js' */
/** @import { Section, SectionContext } from '../../../../../types/settings-screen.js' */
import { el, fill } from '../../../utils/dom.js';
import { problemNotice } from '../../../utils/problem.js';
import { notice } from '../../parts/widgets.js';
import { checkField } from '../choices.js';
import { textField } from '../fields.js';
import { webAddress } from '../model-providers.js';
import { sectionForm } from '../section-form.js';

/** @type {Section} */
export const githubSection = {
  id: 'github',
  title: 'GitHub',
  purpose: 'For issues, the Cloud lane and pull requests. Without it, issues stay in the built-in tracker.',
  build,
};

/** @type {(context: SectionContext) => HTMLElement} */
function build({ view: { settings }, actions }) {
  const on = checkField({
    path: 'github',
    label: 'Use GitHub',
    checked: settings.github !== undefined,
    hint: 'The repository comes from the git remote. You see what will be posted before a run’s first issue.',
  });
  const apiUrl = textField({
    path: 'github.apiUrl',
    label: 'API URL',
    value: settings.github?.apiUrl,
    placeholder: 'Found from the remote',
    hint: 'Only for a server whose API is not at its usual address. Your token is sent there.',
    check: (text) => (webAddress(text) ? undefined : 'Give an address that starts with http:// or https://'),
  });
  const status = el('div', { role: 'status' }, notice('neutral', { message: 'Looking for a token…', remedy: '' }));
  let checks = 0;
  /** @type {(switchedOn: boolean) => Promise<void>} */
  const check = async (switchedOn) => {
    const number = ++checks;
    const shown = await actions.githubStatus().then((reply) => statusNotice(reply, switchedOn), problemNotice);
    if (number === checks) fill(status, shown);
  };
  const render = () => void (apiUrl.element.hidden = !on.box.checked);
  on.box.oninput = render;
  render();
  void check(on.box.checked);

  return sectionForm({
    content: [on.element, apiUrl.element, status],
    fields: () => (on.box.checked ? [apiUrl] : []),
    async save() {
      const github = on.box.checked ? { apiUrl: apiUrl.text() } : undefined;
      await actions.saveSettings((saved) => ({ ...saved, github: github && { ...saved.github, ...github } }));
      void check(github !== undefined);
    },
  }).element;
}

/** @type {(status: GitHubStatus, switchedOn: boolean) => HTMLElement} */
function statusNotice({ available, hint, tokenSource }, switchedOn) {
  const message = tokenSource
    ? `The token ${switchedOn ? 'comes' : 'would come'} from ${tokenSource}.`
    : 'No token was found.';
  if (switchedOn) return notice(available ? 'success' : 'warning', { message, remedy: hint });
  const remedy = tokenSource
    ? 'It is not used until you switch GitHub on.'
    : 'Run “gh auth login”, or set GH_TOKEN before you start Meetloop.';
  return notice('neutral', { message, remedy });
}
