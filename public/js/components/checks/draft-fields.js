/** @import { Draft } from './draft.js' */
/** @import { Field, Kinds } from './kinds.js' */
import { el, fill } from '../../utils/dom.js';
import { blank, isEmpty, ofKind } from './draft.js';
import { editableList } from './editable-list.js';

/** @typedef {{ path: string, changed: () => void }} Place `path` is where the server would report a mistake. */

/**
 * Controls that write straight into a draft, so that what they do not show is kept.
 * @param {Field[]} fields
 * @param {Draft} draft
 * @param {Place} place
 * @returns {HTMLElement[]}
 */
export function draftFields(fields, draft, { path, changed }) {
  const controls = fields.map((field) => {
    const control = controlFor(field, draft[field.key], `${path}.${field.key}`, (value) => {
      draft[field.key] = field.optional && isEmpty(value) ? undefined : value;
      changed();
    });
    control.hidden = Boolean(field.rare) && isEmpty(draft[field.key]);
    return control;
  });
  const folded = controls.filter(({ hidden }) => hidden);
  const more = el('button', { class: 'button button--ghost', type: 'button' }, 'More options');
  more.addEventListener('click', () => {
    for (const control of folded) control.hidden = false;
    folded[0]?.querySelector(/** @type {'input'} */ ('input,select'))?.focus();
    more.remove();
  });
  return folded.length > 0 ? [...controls, more] : controls;
}

/**
 * A select of kinds, followed by the fields of the chosen one.
 * @param {{ label: string, kinds: Kinds }} field
 * @param {Draft} draft
 * @param {Place} place
 * @returns {HTMLElement}
 */
export function kindFields({ label, kinds }, draft, place) {
  const options = Object.entries(kinds).map(([value, kind]) => el('option', { value }, kind.label));
  const select = el('select', null, ...options);
  const rest = el('div', { class: 'check-form__group' });
  const render = () => fill(rest, ...draftFields(kinds[select.value]?.fields ?? [], draft, place));
  // Arrow keys pass through other kinds on the way, which must not cost what was typed.
  /** @type {Map<unknown, Draft>} */
  const visited = new Map();
  select.value = String(draft.kind);
  select.addEventListener('change', () => {
    visited.set(draft.kind, { ...draft });
    const next = ofKind(kinds, select.value, draft);
    for (const key of Object.keys(draft)) Reflect.deleteProperty(draft, key);
    Object.assign(draft, visited.get(select.value) ?? next);
    render();
    place.changed();
  });
  render();
  return el('div', { class: 'check-form__group' }, labelled(label, select), rest);
}

/** @type {(field: Field, value: unknown, path: string, write: (value: unknown) => void) => HTMLElement} */
function controlFor(field, value, path, write) {
  const { type, label, fields = [], kinds = {} } = field;
  if (type === 'list') {
    const items = /** @type {Draft[]} */ (value ?? []);
    const changed = () => write(items);
    return editableList({
      noun: label,
      items,
      changed,
      create: () => blank(fields),
      render: (item) => draftFields(fields, item, { path, changed }),
    });
  }
  if (type === 'group' || type === 'kind') {
    const draft = /** @type {Draft} */ (value ?? {});
    const place = { path, changed: () => write(draft) };
    if (type === 'kind') return kindFields({ label, kinds }, draft, place);
    const shown = field.rare
      ? fields.map((part) => ({ ...part, label: `${label}: ${part.label.toLowerCase()}`, rare: false }))
      : fields;
    return el('div', { class: 'check-form__group' }, ...draftFields(shown, draft, place));
  }
  const control = type === 'choice' ? selectFor(field, value, write) : inputFor(field, value, write);
  control.dataset.path = path;
  return labelled(label, control);
}

/** @type {(field: Field, value: unknown, write: (value: unknown) => void) => HTMLElement} */
function selectFor({ key, choices = [] }, value, write) {
  // A planner may have used a role that the list does not offer.
  const unlisted = key === 'role' && value !== undefined && !choices.some(([known]) => known === value);
  const all = unlisted ? [...choices, [value, String(value)]] : choices;
  const options = all.map(([known, label]) => el('option', { selected: known === value }, String(label)));
  const select = el('select', { onchange: () => write(all[select.selectedIndex]?.[0]) }, ...options);
  return select;
}

/** @type {(field: Field, value: unknown, write: (value: unknown) => void) => HTMLElement} */
function inputFor({ type, hint }, value, write) {
  const input = el('input', {
    class: 'input',
    type: type === 'number' ? 'number' : 'text',
    placeholder: hint,
    value: String(value ?? ''),
  });
  input.addEventListener('input', () => {
    const text = input.value.trim();
    if (type === 'typed') write(input.value);
    else if (type === 'words') write(text.split(/[\s,]+/).filter(Boolean));
    else if (text === '') write(undefined);
    else write(type === 'number' ? Number(text) : text);
  });
  return input;
}

/** @type {(label: string, control: HTMLElement) => HTMLElement} */
function labelled(label, control) {
  return el('label', { class: 'check-form__field' }, el('span', null, label), control);
}
