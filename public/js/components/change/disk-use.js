/** @import { DiskUse } from '../../../../types/build.js' */
/** @import { Child } from '../../utils/dom.js' */
import { el } from '../../utils/dom.js';
import { formatSize, plural } from '../../utils/format.js';
import { button } from '../parts/widgets.js';

/**
 * What the run's worktrees take up, and which of them clean-up would leave.
 * @param {DiskUse} disk
 * @param {{ busy: boolean, cleanUp(): void }} controls
 * @returns {Child}
 */
export function diskUse({ bytes, worktrees }, { busy, cleanUp }) {
  if (worktrees.length === 0) return el('p', { class: 'land__disk muted' }, 'This run has no worktrees on disk.');
  const kept = worktrees.filter((worktree) => worktree.kept);
  const freed = bytes - kept.reduce((sum, worktree) => sum + worktree.bytes, 0);
  const removable = kept.length < worktrees.length;
  return el(
    'div',
    { class: 'land__disk' },
    el(
      'div',
      { class: 'change__bar' },
      button({ label: 'Clean up', control: 'clean-up', kind: 'small', disabled: busy || !removable }, cleanUp),
      el(
        'span',
        { class: 'change__note' },
        `${plural(worktrees.length, 'worktree uses', 'worktrees use')} ${formatSize(bytes)}. `,
        removable ? `Cleaning up frees ${formatSize(freed)}, and keeps every branch.` : 'Nothing can be removed now.',
      ),
    ),
    kept.length > 0 &&
      el(
        'ul',
        { class: 'land__kept' },
        ...kept.map(({ name, path, kept: reason }) =>
          el('li', null, el('strong', null, `${name} is kept: `), reason, ' ', el('code', { class: 'muted' }, path)),
        ),
      ),
  );
}
