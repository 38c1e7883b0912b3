/** @import { Field, Kinds } from './kinds.js' */

/**
 * A part of a check while it is being edited. Only the server decides whether it is valid.
 * @typedef {Record<string, unknown>} Draft
 */

/**
 * A draft with the defaults of these fields.
 * @param {Field[]} fields
 * @returns {Draft}
 */
export function blank(fields) {
  return Object.fromEntries(fields.map((field) => [field.key, defaultOf(field)]));
}

/**
 * A draft of one kind, with what an earlier draft had in the fields that both kinds share.
 * @param {Kinds} kinds
 * @param {string} [kind] The first, if none is given.
 * @param {Draft} [earlier]
 * @returns {Draft}
 */
export function ofKind(kinds, kind = Object.keys(kinds)[0] ?? '', earlier = {}) {
  const fields = kinds[kind]?.fields ?? [];
  const shared = kinds[String(earlier.kind)]?.fields.filter((field) => fields.includes(field)) ?? [];
  const kept = shared.filter(({ key }) => earlier[key] !== undefined).map(({ key }) => [key, earlier[key]]);
  return { kind, ...blank(fields), ...Object.fromEntries(kept) };
}

/**
 * @param {unknown} value
 * @returns {boolean}
 */
export function isEmpty(value) {
  return value === undefined || (typeof value === 'object' && Object.values(value ?? {}).every(isEmpty));
}

/** @type {(field: Field) => unknown} */
function defaultOf({ type, choices, fields = [], kinds = {}, least = 0, optional }) {
  if (optional) return undefined;
  if (type === 'kind') return ofKind(kinds);
  if (type === 'group') return blank(fields);
  if (type === 'list' || type === 'words') return Array.from({ length: least }, () => blank(fields));
  return type === 'typed' ? '' : choices?.[0]?.[0];
}
