/** @import { RepoSettings } from '../../../../types/settings.js' */
/** @import { Field } from '../../../../types/settings-screen.js' */
import { el } from '../../utils/dom.js';
import { leavesRepository } from './addresses.js';
import { textField } from './fields.js';
import { previewFields } from './preview-fields.js';
import { joinWords, quoteMistake, splitWords } from './words.js';

/**
 * One repository's fields.
 * @param {RepoSettings} saved
 * @returns {{ element: HTMLElement, fields: Field[], edited: boolean, read(): RepoSettings }}
 */
export function repoFields(saved) {
  const setup = textField({
    path: 'setup',
    label: 'Set-up command',
    value: saved.setup,
    placeholder: 'Optional, such as npm ci',
    hint: 'Runs in each worktree before the agent or the preview starts.',
  });
  const test = textField({
    path: 'test',
    label: 'Test command',
    value: saved.test,
    placeholder: 'Optional, such as npm test',
    hint: 'A change counts as implemented only if this passes.',
  });
  const copy = textField({
    path: 'copy',
    label: 'Files to copy',
    value: joinWords(saved.copy ?? []),
    placeholder: 'Optional, such as .env .env.local',
    hint: 'Git-ignored files, with spaces between them. They go into worktrees, where the agent can read them, and are never committed.',
    check(text) {
      const outside = splitWords(text).find(leavesRepository);
      return quoteMistake(text) ?? (outside && `${outside} is not a path inside the repository.`);
    },
  });
  const preview = previewFields({ path: 'preview', saved: saved.preview });
  const signIn = textField({
    path: 'storageState',
    label: 'Sign-in state file',
    value: saved.storageState,
    placeholder: 'Optional, for an app that needs signing in',
    hint: 'The full path of a file from “playwright codegen --save-storage”. It holds a session, so keep it out of git.',
  });
  const draft = {
    element: el(
      'div',
      { class: 'settings__stack' },
      ...[setup, test, copy, preview, signIn].map((each) => each.element),
    ),
    get fields() {
      return [setup, test, copy, ...preview.fields(), signIn];
    },
    edited: false,
    read() {
      const files = copy.text();
      return {
        setup: setup.text(),
        test: test.text(),
        copy: files ? splitWords(files) : undefined,
        preview: preview.read(),
        storageState: signIn.text(),
      };
    },
  };
  draft.element.addEventListener('input', () => (draft.edited = true));
  return draft;
}
