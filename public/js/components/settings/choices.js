import { el } from '../../utils/dom.js';
import { fieldId } from './fields.js';

/**
 * A labelled drop-down list. Without a value, its first option stands.
 * @template {string} Value
 * @param {{ path: string, label: string, options: Record<Value, string>, value?: NoInfer<Value>, hint?: string }} field
 * @returns {{ element: HTMLElement, select: HTMLSelectElement, value(): Value }}
 */
export function selectField({ path, label, options, value, hint }) {
  const id = fieldId(path);
  const select = el(
    'select',
    { id, 'aria-describedby': hint && `${id}-hint` },
    ...Object.entries(options).map(([key, text]) => el('option', { value: key }, String(text))),
  );
  if (value) select.value = value;
  const element = el(
    'div',
    { class: 'field' },
    el('label', { class: 'field__label', for: id }, label),
    select,
    hint && el('p', { id: `${id}-hint`, class: 'field__hint' }, hint),
  );
  return { element, select, value: () => /** @type {Value} */ (select.value) };
}

/**
 * @param {{ path: string, label: string, checked: boolean, hint: string }} field
 * @returns {{ element: HTMLElement, box: HTMLInputElement }}
 */
export function checkField({ path, label, checked, hint }) {
  const id = fieldId(path);
  const box = el('input', { id, type: 'checkbox', checked, 'aria-describedby': `${id}-hint` });
  const element = el(
    'div',
    { class: 'settings__check' },
    box,
    el('label', { class: 'field__label', for: id }, label),
    el('p', { id: `${id}-hint`, class: 'field__hint' }, hint),
  );
  return { element, box };
}
