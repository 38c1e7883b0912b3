/** @import { LandingActions, RunActions } from '../../../../types/state.js' */
/** @import { Store } from '../../store.js' */
import { attempt } from '../../utils/attempt.js';
import { el, fill, onAbort } from '../../utils/dom.js';
import { formProblem } from '../../utils/problem.js';
import { repoField } from './repo-field.js';

/** Asks for a repository in the stages that need one, when the run was started without. */
export class RepoPrompt {
  #lifetime = new AbortController();

  /** @param {{ container: HTMLElement, store: Store, actions: Pick<RunActions, 'chooseRepo'> & Pick<LandingActions, 'listFolders'> }} options */
  constructor({ container, store, actions }) {
    const { signal } = this.#lifetime;
    const repo = repoField({
      id: 'run-repo',
      hint: 'Your checkout is never changed: Meetloop works on branches of its own.',
      store,
      listFolders: actions.listFolders,
      signal,
    });
    const problems = el('div', { class: 'problems' });
    const button = el('button', { class: 'button button--primary' }, 'Use this repository');
    const form = el(
      'form',
      { class: 'card repo-prompt' },
      el(
        'div',
        null,
        el('h3', null, 'Choose the code to compare with'),
        el('p', { class: 'muted' }, 'This run has no repository yet. Analyze, Build and Verify need one.'),
      ),
      repo.element,
      problems,
      button,
    );
    form.onsubmit = (event) => {
      event.preventDefault();
      void attempt({ button, problems }, async () => {
        if (!repo.read()) throw formProblem('No repository is chosen.', 'Type its path, or find it with Browse.');
        await actions.chooseRepo(repo.read());
      });
    };
    fill(container, form);

    const render = () => {
      const { run, ui } = store.getState();
      container.hidden = run.repo !== null || ui.shownStage === 'meet';
    };
    onAbort(signal, store.subscribe('run.repo', render), store.subscribe('ui.shownStage', render), () =>
      fill(container),
    );
    render();
  }

  /** @returns {void} */
  destroy() {
    this.#lifetime.abort();
  }
}
