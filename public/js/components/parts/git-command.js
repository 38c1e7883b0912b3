/** @import { EventBus } from '../../event-bus.js' */
import { el } from '../../utils/dom.js';
import { icon } from '../../utils/icons.js';

/**
 * A command to run in the repository, with a button that copies it.
 * @param {'switch' | 'merge'} verb
 * @param {string} branch
 * @param {EventBus} bus
 * @returns {HTMLElement}
 */
export function gitCommand(verb, branch, bus) {
  // git allows `;` and `$(` in a branch's name, and this is pasted into a shell.
  const word = /^\w[\w./-]*$/.test(branch) ? branch : `-- '${branch.replaceAll("'", "'\\''")}'`;
  const command = `git ${verb} ${word}`;
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(command);
      bus.emit('toast:show', { type: 'success', message: 'Copied the command.' });
    } catch {
      const remedy = 'Select the command and copy it from the page.';
      bus.emit('toast:show', { type: 'error', message: 'The browser did not allow copying.', remedy });
    }
  };
  return el(
    'span',
    { class: 'git-command' },
    el('code', null, command),
    el(
      'button',
      {
        class: 'button button--ghost button--small button--icon',
        type: 'button',
        title: 'Copy',
        'aria-label': `Copy ${command}`,
        'data-control': 'copy',
        onclick: copy,
      },
      icon('copy'),
    ),
  );
}
