/** @import { Store } from '../../store.js' */
import { el } from '../../utils/dom.js';
import { plural } from '../../utils/format.js';
import { agreedDispatches } from '../../utils/selectors.js';
import { askQuestion } from '../parts/question.js';
import { button } from '../parts/widgets.js';
import { changeList } from './change-list.js';

/**
 * Asks what to do with the changes that wait for review. It names all that Accept all would accept.
 * @param {{ store: Store }} options
 * @returns {Promise<'accept-all' | 'without' | null>}
 */
export function confirmUnaccepted({ store }) {
  const state = store.getState();
  const waiting = agreedDispatches(state).filter(
    ({ status, review }) => status === 'implemented' && review !== 'accepted',
  );
  const ids = waiting.map(({ id }) => id);
  const acceptedBefore = waiting.filter(({ acceptedCommit }) => acceptedCommit).map(({ id }) => id);
  return askQuestion({
    store,
    title: `${plural(ids.length, 'change is', 'changes are')} not accepted yet`,
    content: [
      el('p', null, 'Only accepted changes go into the preview. You can read each one in Build.'),
      changeList(state, ids, 'latest'),
      acceptedBefore.length > 0 &&
        el(
          'p',
          { class: 'muted' },
          `If you go on, what you accepted earlier for ${acceptedBefore.join(', ')} is used.`,
        ),
    ],
    /** @type {(answer: (answer: 'accept-all' | 'without') => void) => HTMLElement[]} */
    buttons: (answer) => [
      button({ label: `Go on without ${ids.length === 1 ? 'it' : 'them'}`, control: 'without' }, () =>
        answer('without'),
      ),
      button({ label: 'Accept all', control: 'accept-all', kind: 'primary' }, () => answer('accept-all')),
    ],
  });
}
