/** @import { MeetingMatch } from '../../../../types/api.js' */
/** @import { LandingActions } from '../../../../types/state.js' */
/** @import { Store } from '../../store.js' */
/** @import { Source } from './transcript-field.js' */
import { el, fill, onAbort } from '../../utils/dom.js';
import { formatDate } from '../../utils/format.js';
import { icon } from '../../utils/icons.js';
import { formProblem, problemNotice } from '../../utils/problem.js';

const TYPING_PAUSE_MS = 200;

/**
 * A meeting's name, with the meetings that match it so far.
 * @param {{ store: Store, findMeetings: LandingActions['findMeetings'], signal: AbortSignal }} options
 * @returns {Source}
 */
export function nameSource({ store, findMeetings, signal }) {
  const input = el('input', {
    id: 'meetingNameInput',
    class: 'input',
    placeholder: 'Weekly site review',
    autocomplete: 'off',
    'aria-label': 'Meeting name',
  });
  const matches = el('div', { class: 'matches' });
  /** Two meetings can share a title, so a picked one goes by its id. @type {MeetingMatch | null} */
  let picked = null;
  /** @type {number | undefined} */
  let pause;

  /** @type {(found: MeetingMatch[]) => void} */
  const showMatches = (found) => {
    const rows = found.map((meeting) => {
      const row = el(
        'button',
        { class: 'row-button', type: 'button', 'aria-pressed': false },
        icon('calendar'),
        el('span', { class: 'truncate' }, meeting.title),
        meeting.date && el('span', { class: 'field__hint' }, formatDate(meeting.date)),
      );
      row.onclick = () => {
        picked = meeting;
        input.value = meeting.title;
        for (const other of matches.children) other.setAttribute('aria-pressed', String(other === row));
      };
      return row;
    });
    fill(
      matches,
      ...rows,
      rows.length === 0 &&
        el('p', { class: 'field__hint', role: 'status' }, 'No meeting has that name. Try fewer words.'),
    );
  };
  const search = async () => {
    const name = input.value.trim();
    if (!name) return fill(matches);
    try {
      const found = await findMeetings(name);
      if (name === input.value.trim()) showMatches(found);
    } catch (error) {
      fill(matches, problemNotice(error));
    }
  };
  input.oninput = () => {
    picked = null;
    clearTimeout(pause);
    pause = window.setTimeout(search, TYPING_PAUSE_MS);
  };

  const render = () => {
    const lookup = store.getState().server?.meetingsByName;
    input.disabled = lookup?.available === false;
    if (!input.disabled) return;
    const words = el(
      'div',
      { class: 'notice__body' },
      el('p', { class: 'notice__title' }, 'Finding a meeting by name is not set up'),
      el('p', null, lookup?.hint),
    );
    fill(matches, el('div', { class: 'notice', 'data-tone': 'info' }, icon('info'), words));
  };
  onAbort(signal, store.subscribe('server', render), () => clearTimeout(pause));
  render();

  return {
    element: el('div', { class: 'name-source' }, input, matches),
    async read() {
      if (input.disabled)
        throw formProblem('Meetings cannot be found by name yet.', 'Choose the transcript’s file, or paste its text.');
      const meetingName = picked?.id ?? input.value.trim();
      if (!meetingName) throw formProblem('The meeting has no name.', 'Type a few words of its title.');
      return { meetingName };
    },
  };
}
