import { byId } from '../../utils/selectors.js';

/**
 * A list of records and the changes to it, which are merged in only when it is read.
 * @template {{ id: string }} T
 */
export class RecordList {
  #before;
  /** @type {Map<string, T>} */
  #changed = new Map();

  /** @param {readonly T[]} records */
  constructor(records) {
    this.#before = records;
  }

  /** @type {(record: T) => void} */
  put(record) {
    this.#changed.set(record.id, record);
  }

  /** @returns {readonly T[]} */
  all() {
    if (this.#changed.size === 0) return this.#before;
    const known = byId(this.#before);
    const added = [...this.#changed.values()].filter(({ id }) => !known.has(id));
    if (added.length === this.#changed.size) return Object.freeze([...this.#before, ...added]);
    return Object.freeze(this.#before.map((record) => this.#changed.get(record.id) ?? record).concat(added));
  }
}
