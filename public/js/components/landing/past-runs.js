/** @import { RunSummary } from '../../../../types/api.js' */
/** @import { LandingActions } from '../../../../types/state.js' */
import { el, fill } from '../../utils/dom.js';
import { formatAgo, plural } from '../../utils/format.js';
import { icon } from '../../utils/icons.js';
import { problemNotice } from '../../utils/problem.js';
import { STAGE_LOOKS } from '../../utils/stages.js';

/**
 * The runs so far, newest first. With none, it takes no room.
 * @param {Pick<LandingActions, 'listRuns' | 'openRun'>} actions
 * @returns {{ element: HTMLElement, refresh(): Promise<void> }}
 */
export function pastRuns({ listRuns, openRun }) {
  const body = el('div');
  const element = el(
    'section',
    { class: 'past-runs', hidden: true, 'aria-labelledby': 'past-runs-title' },
    el('h2', { id: 'past-runs-title' }, 'Past runs'),
    body,
  );
  return {
    element,
    async refresh() {
      try {
        const runs = await listRuns();
        element.hidden = runs.length === 0;
        fill(
          body,
          el('ul', { class: 'card past-runs__list' }, ...runs.map((run) => el('li', null, runLink(run, openRun)))),
        );
      } catch (error) {
        element.hidden = false;
        fill(body, problemNotice(error));
      }
    },
  };
}

/** @type {(run: RunSummary, openRun: LandingActions['openRun']) => HTMLElement} */
function runLink(run, openRun) {
  const stage = STAGE_LOOKS[run.stage];
  const count =
    run.stage === 'verify' ? `${run.passed} of ${run.requirements} passed` : plural(run.requirements, 'requirement');
  const link = el(
    'a',
    { class: 'past-run', href: `?run=${encodeURIComponent(run.id)}` },
    el('span', { class: 'past-run__title truncate' }, run.title),
    el('span', { class: 'past-run__fact truncate' }, icon('folder'), ' ', run.repoName ?? 'No repository'),
    el('span', { class: 'past-run__fact' }, count),
    el(
      'span',
      { class: 'chip', 'data-stage': run.stage },
      run.running ? el('span', { class: 'spinner' }) : icon(stage.icon),
      run.running ? 'Running' : stage.label,
    ),
    el('time', { class: 'past-run__fact', dateTime: run.updatedAt }, formatAgo(run.updatedAt)),
  );
  link.onclick = (event) => {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    void openRun(run.id);
  };
  return link;
}
